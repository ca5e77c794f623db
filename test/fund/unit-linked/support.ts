import { readFileSync } from "node:fs";
import { parse, stringify } from "yaml";
import { applyEdits } from "../../../shared/capital/edits.ts";
import { memoryFiles } from "../../support/study.ts";

export const fileText = (name) => readFileSync(`test/fund/unit-linked/${name}`, "utf8");

/** A euro fund of 292m beside 1bn of unit-linked equity, with some keys changed by dotted path and some tables replaced. */
export function mixedFund(changes = {}, tables = {}) {
  const edits = Object.entries(changes).map(([key, value]) => ({ at: key.split("."), value }));
  return memoryFiles({
    ...Object.fromEntries(["bonds.csv", "curve.csv", "mp.csv"].map((name) => [name, fileText(name)])),
    "study.yaml": stringify(applyEdits(parse(fileText("study.yaml")), edits)),
    ...tables,
  });
}
