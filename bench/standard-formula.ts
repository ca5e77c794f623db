// The whole standard formula on 1,000 model points, 50 years and 1,024 paths:  npm run bench -- standard-formula

import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse, stringify } from "yaml";
import { modelPointsOf } from "../shared/fund/policies/policies.ts";
import { total } from "../shared/fund/portfolio.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { machine, measureCommand, verdict } from "./measure.ts";
import { readOneFund } from "./one-fund.ts";

const [POINTS, PATHS, THREADS, SECONDS] = [1000, 1024, 2, 10];

/** The example closing, with its reserves spread over model points that differ in age, seniority and guarantee. */
async function writeStudy(folder: string): Promise<string> {
  const path = join(folder, "general-fund.yaml");
  cpSync("examples/closing", folder, { recursive: true });
  const points = modelPointsOf((await readOneFund(path, diskFiles)).snapshot.liabilities);
  const copies = Array.from({ length: POINTS }, (_, i) => points[i % points.length]);
  const scale = total(points, (point) => point.reserve) / total(copies, (point) => point.reserve);
  const rows = copies.map((point, i) => ({
    id: `P${i}`,
    policies: scale * point.policies,
    sex: i % 2 ? "male" : "female",
    age: 30 + (i % 53),
    seniority: i % 19,
    reserve: scale * point.reserve,
    guaranteed_rate: (i % 41) / 4000,
    loading: point.loading,
    last_credited_rate: point.last_credited_rate + (i % 7) / 10_000,
    financial_share: point.financial_share,
    maturity: point.maturity,
    surrender_penalty: point.surrender_penalty,
    partial_surrender: point.partial_surrender,
    premium: scale * (point.premium ?? 0),
    premium_term: point.premium_term,
    entry_loading: point.entry_loading,
    unit_linked_reserve: scale * (point.unit_linked_reserve ?? 0),
    unit_linked_loading: point.unit_linked_loading,
  }));
  const plain = rows.map((row) => Object.fromEntries(Object.entries(row).slice(0, 9)));
  for (const [name, table] of Object.entries({ rich: rows, plain }))
    writeFileSync(
      join(folder, `${name}.csv`),
      [Object.keys(table[0]), ...table.map(Object.values)].map((cells) => cells.join(",")).join("\n"),
    );
  return path;
}

const folder = mkdtempSync(join(tmpdir(), "nestcap-"));
try {
  const path = await writeStudy(folder);
  const { control_totals: _, ...study } = parse(readFileSync(path, "utf8"));
  console.log(machine());
  for (const [name, points] of [
    ["plain", "plain policies"],
    ["rich", "premiums, maturities, penalties and unit-linked reserves"],
  ]) {
    const liabilities = {
      ...study.liabilities,
      model_points: `${name}.csv`,
      ...(name === "plain" && { unit_linked: undefined }),
    };
    writeFileSync(path, stringify({ ...study, horizon: 50, liabilities }));
    const words = ["standard-formula", path, "--paths", PATHS, "--threads", THREADS];
    const { result, seconds, megabytes } = measureCommand(words, Number(process.argv[2] ?? 3));
    console.log(
      `With ${points}: ${result.work.inner_paths / PATHS} valuations, ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
    );
    verdict(`under ${SECONDS} s`, seconds < SECONDS);
  }
} finally {
  rmSync(folder, { recursive: true });
}
