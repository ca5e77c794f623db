import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { librariesOf } from "../../scripts/licences.ts";
import { scratchFolder } from "../support/command.ts";

const scratch = scratchFolder();

function installed(name, files) {
  const folder = join(scratch, "node_modules", name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name, version: "1.0.0", license: "ISC" }));
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return [join(folder, "index.js").replaceAll("\\", "/")];
}

test("a bundled library with no licence text fails the build", () => {
  expect(() => librariesOf(installed("absent", {}))).toThrow(/absent 1.0.0 is bundled, and has no licence text/);
  expect(() => librariesOf(installed("blank", { LICENSE: "\n" }))).toThrow(/no licence text/);
  // Its project's text is for another licence than the one that this package names.
  expect(() => librariesOf(installed("@middy/other", {}))).toThrow(/no licence text/);
  expect(librariesOf(installed("whole", { LICENSE: "Terms", NOTICE: "Credit" }))[0].text).toBe("Terms\n\nCredit");
});

test("the bill of materials lists the bundled libraries at their locked versions, each with its licence text", () => {
  const { components } = JSON.parse(readFileSync("dist/sbom.cdx.json", "utf8"));
  const locked = Object.entries(JSON.parse(readFileSync("package-lock.json", "utf8")).packages);
  const notices = readFileSync("dist/LICENCES.txt", "utf8").split(/^== /m);
  for (const { name, version } of components) {
    expect(
      locked.some(([path, entry]) => path.endsWith(`/${name}`) && entry.version === version),
      name,
    ).toBe(true);
    expect(notices.find((notice) => notice.startsWith(`${name} ${version} `)).length, name).toBeGreaterThan(400);
  }
  const imported = readdirSync("shared", { recursive: true })
    .filter((file) => /(?<!\.d)\.ts$/.test(file))
    .flatMap((file) => [
      ...readFileSync(join("shared", file), "utf8").matchAll(
        /^import (?!type)[^;]* from "((?:@[\w-]+\/)?[\w-]+)["/]/gm,
      ),
    ])
    .map(([, name]) => name);
  expect(imported).toContain("zod");
  expect(components.map(({ name }) => name)).toEqual(
    expect.arrayContaining([...new Set(imported), "preact", "chart.js"]),
  );
});
