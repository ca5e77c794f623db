import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as z from "zod";
import { checkSettings } from "../../shared/commands/common/check-settings.ts";
import { SETTINGS } from "../../shared/commands/run/settings.ts";
import { block } from "../../shared/io/yaml/fields.ts";
import { studyJsonSchema } from "../../shared/study/json-schema.ts";

const flag = (key) => `--${key.replaceAll("_", "-")}`;

test("the published JSON Schema is current (scripts/schema.ts writes it)", () => {
  expect(JSON.parse(readFileSync("schema/study.schema.json", "utf8"))).toEqual(studyJsonSchema());
});

test("every key has a description", () => {
  const bare = ({ properties = {}, items, additionalProperties, anyOf = [] }, path) => [
    ...[...anyOf, items, additionalProperties].flat().flatMap((inner) => (inner ? bare(inner, path) : [])),
    ...Object.entries(properties).flatMap(([key, inner]) => [
      ...(inner.description || inner.not ? [] : [`${path}${key}`]),
      ...bare(inner, `${path}${key}.`),
    ]),
  ];
  expect(bare(studyJsonSchema(), "")).toEqual([]);
});

test("a block that a study leaves out is not built", () => {
  let built = 0;
  const inner = z.lazy(() => block(`Built ${++built} times.`, {}));
  const outer = block("A block.", { inner: inner.optional() });
  expect([outer.parse({}), built]).toEqual([{}, 0]);
  expect([outer.parse({ inner: {} }), built]).toEqual([{ inner: {} }, 1]);
});

test("options may be text, and those not given stay absent", async () => {
  const options = { seed: "7", tolerance: "0.5%", max_paths: "1e6", method: "nested", outer: undefined };
  expect(await checkSettings(SETTINGS, options, flag)).toStrictEqual({
    seed: 7,
    method: "nested",
    tolerance: 0.005,
    max_paths: 1e6,
  });
});

test("every bad option is refused under the name that the user typed", async () => {
  await expect(checkSettings(SETTINGS, { method: "nestd", max_paths: 5, threads: 1.5, sed: 1 }, flag)).rejects.toThrow(
    /--method: .*nested\?\n--max-paths: 5 is out of range.*\n--threads: 1.5 is not a whole.*\n--sed: .*--seed\?$/,
  );
});
