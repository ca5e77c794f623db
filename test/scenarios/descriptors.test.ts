import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EQUITY_MODELS, RATE_MODELS } from "../../shared/scenarios/models.ts";

const SOURCES = ["shared", "cli", "functions", "infra"]
  .flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts") && !name.endsWith(".generated.ts"))
      .map((name) => `${root}/${name.replaceAll("\\", "/")}`),
  )
  .map((file) => ({ file, text: readFileSync(file, "utf8") }));

/** Three names also stand for laws of the real-world year, which have keys, estimators and samplers of their own. */
const LAWS = ["vasicek", "cir", "black-scholes"];
const OF_LAWS = [
  "shared/scenarios/short-rate/",
  "shared/scenarios/real-world/",
  "shared/scenarios/estimation/",
  "shared/allocation/programme/returns.ts",
  "shared/study/real-world/schema.ts",
  "shared/study/programme/",
  ...["compare", "samples", "schema"].map((name) => `shared/study/history/${name}.ts`),
];

test.each([...RATE_MODELS, ...EQUITY_MODELS].map(({ name }) => name))(
  "only its folder and its keys name %s",
  (name) => {
    const folder = `shared/scenarios/${name.replace(/\++$/, "")}/`;
    const allowed = [folder, "shared/study/models/schema.ts", ...(LAWS.includes(name) ? OF_LAWS : [])];
    const naming = SOURCES.filter(({ text }) => text.includes(`"${name}"`)).map(({ file }) => file);
    expect(naming).toEqual(expect.arrayContaining([`${folder}descriptor.ts`, "shared/study/models/schema.ts"]));
    expect(naming.filter((file) => !allowed.some((place) => file.startsWith(place)))).toEqual([]);
  },
);

test("descriptors, paths and pricers load no calibration at start-up", () => {
  const eager = SOURCES.filter(({ file }) => /^shared\/scenarios\/.*(descriptor|model|pricer)s?\.ts$/.test(file));
  expect(eager.length).toBeGreaterThan(20);
  const loading = eager.filter(({ text }) => /^import (?!type )[^;]*(calibration|parameter-search)[^;]*;/m.test(text));
  expect(loading.map(({ file }) => file)).toEqual([]);
});
