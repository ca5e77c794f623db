import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { writePolicyStudy } from "../../bench/made-up-policies.ts";
import { value } from "../../dist/index.js";
import { bestEstimateByPolicy } from "../../shared/capital/by-policy.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { readStudy } from "../../shared/study/read-study.ts";

const folder = mkdtempSync(join(tmpdir(), "nestcap-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Policies of one guarantee and few ages, which pool exactly, with lapses and costs by product. */
async function pooledStudy() {
  const path = await writePolicyStudy(folder, { rows: 300, kind: "rich" });
  const study = parse(readFileSync(path, "utf8"));
  const constants = { guaranteed_rate: 0.01, last_credited_rate: 0.02, premium_term: 5 };
  const columns = Object.fromEntries(Object.entries(constants).map(([field, constant]) => [field, { constant }]));
  const rows = readFileSync(join(folder, "policies.csv"), "utf8").replace(
    /^(P\d+,\w+,1),(\d+)/gm,
    (_, start, age) => `${start},${age > 55 ? 64 : 48}`,
  );
  writeFileSync(join(folder, "policies.csv"), rows.replace(/Avenir|Tradition|Heritage/g, "Patrimoine"));
  writeFileSync(
    join(folder, "l.csv"),
    "product,age,seniority,rate\nHorizon,18,0,0.02\nHorizon,18,1,0.05\nHorizon,50,0,0.08\n,18,0,0.03\n,66,0,0.06",
  );
  Object.assign(study, { horizon: 12 });
  Object.assign(study.liabilities, {
    model_points: { file: "policies.csv", columns, unread: Object.keys(constants) },
    structural_lapse: { file: "l.csv" },
    expenses: { of_reserve: 0.002, per_policy: 5000, fixed: 1e6 },
    products: {
      Horizon: {
        expenses: { of_reserve: 0.004, per_policy: 900 },
        commissions: { of_reserve: 0.001, of_unit_linked: 0.003, of_premium: 0.01 },
      },
    },
  });
  writeFileSync(path, stringify(study));
  return path;
}

test("pools give each group, and each row, the best estimate that it has with pooling off", async () => {
  const path = await pooledStudy();
  const out = join(folder, "out");
  const pooled = await value(path, { by: "sex", paths: 32, threads: 1, out });
  const plain = await value(path, { by: "sex", paths: 32, threads: 1, pooling: "off" });
  expect(pooled.pooling).toMatchObject({ rows: 300, coarse_points: null });
  expect(pooled.pooling.pools).toBeLessThan(60);
  expect(pooled.by.groups.map(({ name }) => name)).toEqual(["female", "male"]);
  for (const [g, group] of pooled.by.groups.entries())
    for (const part of ["best_estimate", "guaranteed_benefits"])
      expect(group[part].value / plain.by.groups[g][part].value).toBeCloseTo(1, 11);
  expect(readFileSync(join(out, "cash-flows-by-group.csv"), "utf8").trim().split("\n")).toHaveLength(1 + 2 * 12);
  expect(existsSync(join(out, "best-estimate-by-group.csv"))).toBe(true);

  const { snapshot } = await readStudy(path, diskFiles);
  const [byRow, byPoint] = [snapshot, { ...snapshot, pooling: "off" }].map(
    (fund) => bestEstimateByPolicy(fund).model_points,
  );
  for (const [i, expected] of byPoint.entries()) expect(byRow[i] / expected).toBeCloseTo(1, 9);

  await expect(value(path, { by: "network", threads: 1 })).rejects.toThrow(/No policy has a value/);
  await expect(value(join(out, "snapshot.json"), { by: "product", threads: 1 })).rejects.toThrow(/Give the study/);
});

test("a company's groups add up to its best estimate", async () => {
  const result = await value("test/cases/insurer/d-company.yaml", { by: "guaranteed_rate", paths: 16, threads: 1 });
  expect(result.by.groups.length).toBeGreaterThan(1);
  const total = result.by.groups.reduce((sum, group) => sum + group.best_estimate.value, 0);
  expect(total / result.best_estimate.value).toBeCloseTo(1, 12);
});
