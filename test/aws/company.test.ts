import { expect, test } from "vitest";
import { stringify } from "yaml";
import { companyKeys, D_TABLES } from "../support/company.ts";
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
