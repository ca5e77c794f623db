// The wording of the sections that a validator reads: fans, assumptions and reproduction.

import { amount, counted, labelOf } from "./english.ts";
import type { Translated } from "./language.ts";

const INDICES: Partial<Record<string, string>> = {
  equity: "Equity index",
  property: "Property index",
  inflation: "Price index",
};

const en = {
  fans: "Scenario fans",
  series: (name: string) => INDICES[name] ?? labelOf(name),
  mostPaths: "90% of paths",
  halfOfPaths: "50% of paths",
  median: "Median",
  noForecast: "The risk-neutral scenarios price the guarantees. They are not a forecast.",
  fansCaption: (paths: number) =>
    `Quantiles by year of the first ${amount(paths)} paths, so their edges are rough. Rates are zero-coupon. Indices start at 1, with income reinvested.`,

  assumptions: "Assumptions",
  underKeys: "The study’s parameters, stated or fitted, under their keys. Rates are decimals.",
  fund: "The fund and its management",
  bondLines: "bond lines",
  modelPoints: "model points",
  inAll: (first: string, count: number) => `${first}… (${count} in all)`,
  firstOf: (shown: number, count: number) => `the first ${shown} of ${count}`,

  reproduction: "Reproducing it",
  fromSnapshot: "This command repeats the figures, from the snapshot of the study that is stored beside this page.",
  fromInputs: "This command repeats the figures, in the folder of the input files.",
  sameVersions: (withTable: boolean) =>
    `Use the same versions of nestcap and Node${withTable ? ", and put the scenario table in the folder" : ""}. The number of threads does not matter.`,
  version: "Version",
  seed: "Seed",
  snapshotHash: "SHA-256 of snapshot.json",
  inputs: "Input files",
  inputsHead: ["File", "SHA-256"],
  stored: (files: readonly string[]) =>
    `Stored with this page: ${files.join(", ")}. No other file in its folder is part of this result.`,

  /** The pieces of a terminal's last line. */
  footer: {
    paths: (paths: number, rounds?: number) =>
      `${amount(paths)} inner paths${rounds === undefined ? "" : ` in ${counted(rounds, "round")}`}`,
    pools: (rows: number, pools: number) => `${amount(rows)} rows in ${counted(pools, "pool")}`,
    coarse: (points: number) => counted(points, "coarse point"),
    seed: (seed: number) => `seed ${seed}`,
    table: (file: string) => `from ${file}`,
    snapshot: (hash: string) => `snapshot ${hash.slice(0, 12)}`,
  },
};

export const EVIDENCE: Translated<typeof en> = { en };
