import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { madeUpPolicies } from "../../bench/made-up-policies.ts";
import { companyKeys, D_TABLES } from "../support/company.ts";
import { caseText } from "../support/study.ts";
import { termStructures } from "../support/study-workbook.ts";
import { EURO, ended, localResult, reportsOf, SMALL, start, upload, useCloud } from "./support/fixture.ts";

const cloud = useCloud();
const filesOf = (changes) => ({ "study.yaml": stringify(companyKeys(changes)), ...D_TABLES });

test("a company's standard formula on AWS is the local one, to the byte", async () => {
  const [files, settings] = [filesOf({ "funds.second.ring_fenced": true }), { paths: 16 }];
  const run = await start(cloud, { study: await upload(cloud, files), command: "standard-formula", settings });
  expect(await ended(cloud, run)).toMatchObject({ status: "succeeded" });
  const reports = await reportsOf(cloud, run);
  expect(reports["result.json"]).toBe(await localResult(files, settings, "standard-formula"));
  expect(Object.keys(reports)).toEqual(expect.arrayContaining(["funds.csv", "ring-fencing.csv"]));
});

test("a company with rules and a policy file of over 10,000 rows gives the local result, to the byte", async () => {
  const rows = [...madeUpPolicies({ rows: 10_001 })].map(({ product: _, ...row }) => row);
  const files = {
    ...filesOf({
      horizon: 5,
      "funds.general.rules": parse(caseText("insurer/d-rules.yaml")).rules,
      "funds.second.liabilities.model_points": "policies.csv",
      "funds.second.control_totals": undefined,
    }),
    "policies.csv": [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n"),
  };
  const run = await start(cloud, { study: await upload(cloud, files), settings: SMALL });
  expect(await ended(cloud, run)).toMatchObject({ status: "succeeded" });
  const { "result.json": result } = await reportsOf(cloud, run);
  expect(result).toBe(await localResult(files, SMALL));
  expect(JSON.parse(result).pooling.funds.second).toMatchObject({ rows: 10_001, coarse_points: expect.any(Number) });
});

test("a registered company is closed on a new curve, without its funds' market totals", async () => {
  const study = await upload(cloud, filesOf({ "funds.second.control_totals.market_assets": 634641978 }));
  expect((await cloud.api("PUT /v1/funds/company", { study, curve: EURO, settings: SMALL })).status).toBe(200);
  await cloud.write("incoming/curve.xlsx", termStructures());
  await cloud.idle();
  const { body: batch } = await cloud.api(
    "POST /v1/closings",
    { date: "2024-12-31" },
    { "idempotency-key": "closing" },
  );
  await cloud.idle();
  const [{ run }] = (await cloud.get(`/v1/batches/${batch.id}`)).funds;
  const { funds, warnings } = JSON.parse((await reportsOf(cloud, run))["result.json"]);
  expect(Object.keys(funds)).toEqual(["general", "second"]);
  expect(warnings.join()).toContain("funds.second.control_totals.market_assets");
});
