import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkSimulation } from "../../shared/study/check-simulation.ts";
import { studyJsonSchema } from "../../shared/study/json-schema.ts";

const flag = (key) => `--${key.replaceAll("_", "-")}`;

test("the published JSON Schema is current (scripts/schema.ts writes it)", () => {
  expect(JSON.parse(readFileSync("schema/study.schema.json", "utf8"))).toEqual(studyJsonSchema());
});

test("the study reference names every key", () => {
  const keys = ({ properties = {}, items, anyOf = [] }) => [
    ...anyOf.flatMap(keys),
    ...Object.entries(items?.properties ?? properties).flatMap(([key, inner]) => [key, ...keys(inner)]),
  ];
  const page = ["study", "curves", "calibration", "credit"]
    .map((name) => readFileSync(`docs/${name}.md`, "utf8"))
    .join("");
  expect(keys(studyJsonSchema()).filter((key) => !new RegExp(`[\`.]${key}[\`.]`).test(page))).toEqual([]);
});

test("options may be text, and those not given stay absent", () => {
  const options = { seed: "7", tolerance: "0.5%", max_paths: "1e6", method: "nested", outer: undefined };
  expect(checkSimulation(options, flag)).toStrictEqual({ seed: 7, method: "nested", tolerance: 0.005, max_paths: 1e6 });
});

test("every bad option is refused under the name that the user typed", () => {
  expect(() => checkSimulation({ method: "nestd", max_paths: 5, threads: 1.5, sed: 1 }, flag)).toThrow(
    /--method: .*nested\?\n--max-paths: 5 is out of range.*\n--threads: 1.5 is not a whole.*\n--sed: .*--seed\?$/,
  );
});
