import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const ROOT = "shared/study";
const topicOf = (file) => (file.includes("/") ? file.split("/")[0] : undefined);

const imports = readdirSync(ROOT, { recursive: true })
  .map((file) => String(file).replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts"))
  .flatMap((from) =>
    [...readFileSync(`${ROOT}/${from}`, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, path]) => ({
      from,
      to: posix.join(posix.dirname(from), path),
    })),
  )
  .filter(({ from, to }) => !to.startsWith("..") && topicOf(from) !== topicOf(to));

test("within the study, a topic is entered only by its schema, reader or checks", () => {
  const entries = imports.filter(({ to }) => topicOf(to) && topicOf(to) !== "common");
  expect(entries.length).toBeGreaterThan(50);
  expect(entries.filter(({ to }) => !/^[^/]+\/(schema|read|checks)\.ts$/.test(to))).toEqual([]);
});

test("no topic imports the files that assemble the topics, and the common base imports no topic", () => {
  expect(imports.filter(({ from, to }) => !topicOf(to) || topicOf(from) === "common")).toEqual([]);
});
