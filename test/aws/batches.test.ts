import { readFileSync } from "node:fs";
import { UpdateCommand } from "@aws-sdk/lib-dynamodb";
import { afterEach, describe, expect, test } from "vitest";
import { packStudies } from "../../cli/cloud/pack.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { sha256 } from "../../shared/io/hash.ts";
import { lastQuarterEnd } from "../../shared/pipeline/aws/closings/quarter-end.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { EIOPA, hasEiopaFiles } from "../support/study.ts";
import { termStructures } from "../support/study-workbook.ts";
import {
  EURO,
  ended,
  localResult,
  register,
  removeFunds,
  reportsOf,
  SMALL,
  upload,
  useCloud,
} from "./support/fixture.ts";
import { serve } from "./support/http.ts";
import { functionError } from "./support/lambda.ts";
import { studyFiles, zipOf } from "./support/studies.ts";
import { sampleEvent } from "./support/template.ts";

const cloud = useCloud({ pollEiopa: true });
afterEach(async () => {
  await cloud.idle();
  await removeFunds(cloud);
});

async function publish(name, bytes) {
  await cloud.write(`incoming/${name}`, bytes);
  await cloud.idle();
}

async function close(date, key = crypto.randomUUID()) {
  const { status, body } = await cloud.api("POST /v1/closings", { date }, { "idempotency-key": key });
  expect(status, JSON.stringify(body)).toBe(202);
  return body.id;
}

async function report(batch) {
  await cloud.idle();
  return cloud.get(`/v1/batches/${batch}`);
}

const waitsForCurve = (batch) =>
  expect
    .poll(async () => (await cloud.api(`GET /v1/batches/${batch}`)).body.status, { timeout: 60_000 })
    .toBe("waiting");
const batchesOf = async (date) =>
  (await cloud.get("/v1/batches?limit=100")).items.filter((batch) => batch.date === date);
const outcomes = ({ funds }) =>
  Object.fromEntries(funds.map(({ fund, status, basis }) => [fund, basis ? `${status}, ${basis}` : status]));
const historyOf = async (fund) => (await cloud.get(`/v1/funds/${fund}/history`)).items;
const crash = () => Promise.reject(functionError({ errorType: "Runtime.ExitError", errorMessage: "Runtime exited" }));

describe("a closing", () => {
  test("is of the quarter that ended before the schedule fired", () => {
    const times = ["2025-01-01T06:00:00Z", "2024-04-01T06:00:00Z", "2024-07-02T00:00:00Z", "2024-12-31T23:59:59Z"];
    expect(times.map(lastQuarterEnd)).toEqual(["2024-12-31", "2024-03-31", "2024-06-30", "2024-09-30"]);
  });

  test("starts nothing on schedule while no fund is registered", async () => {
    expect(await cloud.invoke("quarter-end", sampleEvent("quarter-end"))).toEqual({ batch: null });
  });

  test("starts once on schedule, waits for its curve, then runs every fund and reports", async () => {
    await register(cloud, "current", "2024-12-31", { curve: { country: "Euro", volatility_adjustment: true } });
    await register(cloud, "stale", "2024-09-30");
    await register(cloud, "elsewhere", "2024-12-31", { curve: { country: "Atlantis", volatility_adjustment: false } });
    await register(cloud, "ahead", "2025-01-31");
    for (let delivery = 0; delivery < 2; delivery++) cloud.tick("cron(0 6 1 1,4,7,10 ? *)", sampleEvent("quarter-end"));
    await waitsForCurve("closing-2024-12-31");
    expect((await cloud.get("/v1/runs")).items).toEqual([]);

    const workbook = termStructures();
    await publish("EIOPA_RFR_20241231.zip", zipOf({ "EIOPA_RFR_20241231_Term_Structures.xlsx": workbook }));
    const batch = await report("closing-2024-12-31");
    expect(outcomes(batch)).toEqual({
      current: "succeeded, closing",
      stale: "succeeded, indicative",
      elsewhere: "failed, closing",
      ahead: "failed",
    });
    expect(batch).toMatchObject({
      status: "failed",
      failure: { message: "2 of 4 funds did not succeed: ahead, elsewhere." },
    });
    const [ahead, current, elsewhere, stale] = batch.funds;
    expect(ahead.reason).toMatch(/positions are of 2025-01-31, later than 2024-12-31/);
    expect(elsewhere.reason).toMatch(/Atlantis/);
    expect(JSON.parse(await cloud.read("batches/closing-2024-12-31.json"))).toEqual({
      format: 1,
      ...batch,
      curve_status: undefined,
    });
    expect(cloud.alerts.map(({ detail }) => detail)).toContainEqual(
      expect.objectContaining({ id: batch.id, counts: { funds: 4, failed: 2, indicative: 1 } }),
    );
    expect((await batchesOf("2024-12-31")).map(({ kind }) => kind).sort()).toEqual(["closing", "curve"]);

    // The figures are those of a local run of the study that names the workbook itself.
    const curve = { eiopa: "eiopa.xlsx", volatility_adjustment: true };
    const files = { ...studyFiles({ name: "current", valuation_date: "2024-12-31", curve }), "eiopa.xlsx": workbook };
    const { inputs: _, ...expected } = JSON.parse(await localResult(files, SMALL));
    const { inputs, ...closed } = JSON.parse((await reportsOf(cloud, current.run))["result.json"]);
    expect(closed).toEqual(expected);
    const registered = studyFiles({ name: "current", valuation_date: "2024-12-31" })["study.yaml"];
    expect(inputs[0]).toEqual({ file: "study.yaml", sha256: sha256(registered) });
    expect(inputs.map(({ file }) => file)).toContain(`curves/2024-12-31/${batch.curve_hash}`);
    expect(await historyOf("current")).toMatchObject([
      { date: "2024-12-31", basis: "closing", scr: { value: expected.scr.value } },
    ]);

    // Older positions show wherever the figures do.
    const dates = { positions: "2024-09-30", curve: "2024-12-31" };
    expect(await historyOf("stale")).toMatchObject([{ basis: "indicative", dates }]);
    expect(await cloud.get(`/v1/runs/${stale.run}/balance-sheet`)).toMatchObject({ basis: "indicative", dates });
    expect(JSON.parse((await reportsOf(cloud, stale.run))["result.json"])).toMatchObject({
      name: "stale (indicative, not a closing: positions of 2024-09-30 on the curve of 2024-12-31)",
      valuation_date: "2024-09-30",
    });
  });

  test("starts on one request, and its funds share the stack's workers", async () => {
    for (const fund of ["a", "b", "c"]) await register(cloud, fund, "2024-12-31");
    let [running, most] = [0, 0];
    cloud.interfere = (name, _event, invoke) => {
      if (name !== "value") return invoke();
      most = Math.max(most, ++running);
      return invoke().finally(() => running--);
    };
    const answers = [
      await cloud.invoke("api-write", sampleEvent("api-write")),
      await cloud.invoke("api-write", sampleEvent("api-write")),
    ];
    const [first, second] = answers.map(({ body }) => JSON.parse(body).id);
    expect(second).toBe(first);
    expect((await report(first)).status).toBe("succeeded");
    expect(most).toBeLessThanOrEqual(4);
    for (const fund of ["a", "b", "c"]) expect(await historyOf(fund)).toHaveLength(1);
    const reused = await cloud.api("POST /v1/closings", { date: "2024-11-30" }, { "idempotency-key": "year-end-2024" });
    expect(reused.status).toBe(409);
  });

  test("records each fund once when its own steps are delivered twice and fail after their writes", async () => {
    for (const fund of ["d", "e"]) await register(cloud, fund, "2024-12-31");
    const seen = new Set();
    cloud.interfere = async (name, event, invoke) => {
      if (!/batch|enrol|settle/.test(name)) return invoke();
      const [answer] = await Promise.all([invoke(), invoke()]);
      const delivery = JSON.stringify([name, event]);
      return seen.has(delivery) ? answer : seen.add(delivery) && crash();
    };
    expect(outcomes(await report(await close("2024-12-31")))).toEqual({
      d: "succeeded, closing",
      e: "succeeded, closing",
    });
    for (const fund of ["d", "e"]) expect(await historyOf(fund)).toHaveLength(1);
  });

  test("goes on when one fund's tasks keep failing, and shows that fund's figures once it is resumed", async () => {
    for (const fund of ["doomed", "sound"]) await register(cloud, fund, "2024-12-31");
    let doomed;
    cloud.interfere = async (name, event, invoke) => {
      const answer = name === "value" && event.run === doomed ? await crash() : await invoke();
      if (name === "enrol" && event.fund === "doomed") doomed = answer.run;
      return answer;
    };
    const batch = await close("2024-12-31");
    expect((await report(batch)).funds).toMatchObject([
      { status: "failed", reason: expect.stringMatching(/Runtime exited/) },
      { status: "succeeded" },
    ]);
    cloud.reset();
    await cloud.api(`POST /v1/runs/${doomed}/resume`);
    const { funds } = await report(batch);
    expect(funds[0]).toMatchObject({ status: "succeeded", basis: "closing", figures: funds[1].figures });
  });

  test("gives up on a curve that has not come in two weeks", async () => {
    await register(cloud, "patient", "2023-03-31");
    const batch = await close("2023-03-31");
    await waitsForCurve(batch);
    const Key = { pk: `BATCH#${batch}`, sk: "BATCH" };
    const ExpressionAttributeValues = { ":then": new Date(Date.now() - 15 * 86_400_000).toISOString() };
    await cloud.dynamo.send(
      new UpdateCommand({
        TableName: cloud.table,
        Key,
        UpdateExpression: "SET created_at = :then",
        ExpressionAttributeValues,
      }),
    );
    expect(await report(batch)).toMatchObject({
      status: "failed",
      failure: { message: expect.stringMatching(/did not come within 14 days/) },
    });
  });

  test("is marked, with its runs, when its execution is stopped", async () => {
    await register(cloud, "stopped", "2024-12-31");
    const reached = Promise.withResolvers();
    cloud.interfere = (name, event, invoke) =>
      name === "plan" ? new Promise(() => reached.resolve(event.run)) : invoke();
    const batch = await close("2024-12-31");
    const run = await reached.promise;
    cloud.executions.get(batch).stop();
    expect((await report(batch)).status).toBe("cancelled");
    expect((await ended(cloud, run)).status).toBe("cancelled");
  });
});

describe("a publication", () => {
  const date = "2025-01-31";

  test("recalibrates the funds, reruns those that opted in, and a correction does so again", async () => {
    await register(cloud, "eager", "2024-12-31", { rerun: true });
    await register(cloud, "quiet", "2024-12-31");
    await register(cloud, "later", "2025-03-31", { rerun: true });
    const workbook = termStructures({ date });
    await publish("january.xlsx", workbook);
    const [first] = await batchesOf(date);
    expect(outcomes(await report(first.id))).toEqual({
      eager: "succeeded, indicative",
      quiet: "recalibrated",
      later: "skipped",
    });
    const quiet = await cloud.get("/v1/funds/quiet");
    expect(quiet).toMatchObject({
      calibration: { curve: { date, hash: first.curve_hash } },
      models: { rates: { model: "hull-white" } },
    });
    expect(JSON.parse(await cloud.read(`snapshots/${quiet.calibration.snapshot_hash}.json`)).curve.rates[0]).toBe(0.02);

    const started = cloud.executions.size;
    await publish("january.xlsx", workbook);
    await publish("the same, zipped.zip", zipOf({ "Term_Structures.xlsx": termStructures({ date, inline: true }) }));
    expect(cloud.executions.size).toBe(started);

    const [earlier] = await historyOf("eager");
    await publish("january.xlsx", termStructures({ date, edits: { C11: 0.025 } }));
    const history = await historyOf("eager");
    expect(history).toMatchObject([
      { date, basis: "indicative" },
      { ...earlier, superseded: { by: history[0].run } },
    ]);
    expect(history[0].scr.value).not.toBe(earlier.scr.value);
    expect(JSON.parse((await reportsOf(cloud, earlier.run))["result.json"]).scr.value).toBe(earlier.scr.value);

    // The first file, landing again, does not undo the correction.
    await publish("january again.xlsx", workbook);
    expect(await batchesOf(date)).toHaveLength(2);
    expect((await cloud.get(`/v1/curves/${date}`)).rates.slice(0, 2)).toEqual([0.025, 0.02]);
    expect((await cloud.get(`/v1/curves/${date}?hash=${first.curve_hash}`)).rates[0]).toBe(0.02);
    expect(await cloud.get(`/v1/curves/${date}?country=Czech%20Republic`)).toMatchObject({
      rates: Array(150).fill(0.04),
    });

    // Nor does an older month undo the calibration.
    await publish("december, corrected.xlsx", termStructures({ edits: { C11: 0.021 } }));
    expect((await cloud.get("/v1/funds/quiet")).calibration.curve).toMatchObject({ date, hash: history[0].curve.hash });
  });

  test("fits a fund's models to its quotes again, and the quotes' own date is shown", async () => {
    const study = await upload(cloud, (await packStudies(["examples/euro-fund/study.yaml"]))[0]);
    const { body: fund } = await cloud.api("PUT /v1/funds/quoted", {
      study,
      curve: EURO,
      settings: SMALL,
      rerun: true,
    });
    const { snapshot } = await readStudy("examples/euro-fund/study.yaml", diskFiles);
    const dates = { positions: snapshot.valuation_date, quotes: [snapshot.calibration.rates.date] };
    expect(fund.dates).toEqual({ ...dates, curve: null });

    await publish("next.xlsx", termStructures({ date: "2026-01-31" }));
    const { models } = await cloud.get("/v1/funds/quoted");
    expect(models.rates.volatility).not.toBe(snapshot.models.rates.volatility);
    const [entry] = await historyOf("quoted");
    expect(entry).toMatchObject({ basis: "indicative", dates: { ...dates, curve: "2026-01-31" } });
    expect(JSON.parse((await reportsOf(cloud, entry.run))["snapshot.json"]).models).toEqual(models);
  });

  test("still starts its batch when the first delivery broke off after storing it", async () => {
    let refusals = 0;
    cloud.refuses = ({ action }) => action === "states:StartExecution" && refusals++ === 0;
    await publish("february.xlsx", termStructures({ date: "2025-02-28" }));
    // A batch that is still queued may be started again under the same name, which changes nothing.
    expect(refusals).toBeGreaterThanOrEqual(2);
    expect(await batchesOf("2025-02-28")).toMatchObject([{ status: "succeeded" }]);
  });

  test("is found when the event spells its key as in a URL", async () => {
    cloud.interfere = (name, event, invoke) => {
      if (name === "ingest") event.detail.object.key = "incoming/courbe+d%27%C3%A9t%C3%A9.xlsx";
      return invoke();
    };
    await publish("courbe d'été.xlsx", termStructures({ date: "2025-06-30" }));
    expect((await cloud.get("/v1/curves/2025-06-30")).file).toBe("incoming/courbe d'été.xlsx");
  });

  test.each([
    ["a text", Buffer.from("maturity,rate\n1,0.02\n"), /neither a workbook nor a zip/],
    ["a download cut short", termStructures({ date: "2025-04-30" }).subarray(0, 3000), /damaged, cut short/],
    [
      "a workbook with a missing rate",
      termStructures({ date: "2025-04-30", edits: { C20: undefined } }),
      /row 20, column C: The rate is missing/,
    ],
    ["a workbook from the future", termStructures({ date: "2999-04-30" }), /2999-04-30, has not come yet/],
    ["a workbook with no date", termStructures({ date: "April", edits: { C3: "EUR" } }), /no reference date/],
  ])("sets %s aside with an alert, and starts nothing", async (_, bytes, message) => {
    const started = cloud.executions.size;
    await publish("april.xlsx", bytes);
    const alert = cloud.alerts.at(-1);
    expect(alert).toMatchObject({
      "detail-type": "Curve File Rejected",
      detail: { file: "incoming/april.xlsx", message: expect.stringMatching(message) },
    });
    expect(JSON.parse(await cloud.read(alert.detail.report)).problems).toHaveLength(1);
    expect(await cloud.read(`rejected/${sha256(bytes)}/file`)).toBe(await cloud.read("incoming/april.xlsx"));
    expect(cloud.executions.size).toBe(started);
    expect((await cloud.api("GET /v1/curves/2025-04-30")).status).toBe(404);
  });

  test.skipIf(!hasEiopaFiles)("is read from EIOPA's own zip", async () => {
    await publish("EIOPA_RFR_20251231.zip", readFileSync(`${EIOPA}/EIOPA_RFR_20251231.zip`));
    const { rates } = await cloud.get("/v1/curves/2025-12-31");
    expect([rates[0], rates[9], rates[149]]).toEqual([0.02076, 0.02863, 0.03305]);
  });
});

describe("the poller, against a mock of EIOPA's site", () => {
  const link = (id, month) =>
    `<a href="/document/download/${id}_en?lang=en&amp;filename=EIOPA_RFR_${month}.zip">Download</a>`;
  const zip = (date, edits) => ({ body: zipOf({ "Term_Structures.xlsx": termStructures({ date, edits }) }) });

  async function mockSite(pages, onTestFinished) {
    const asked = [];
    const site = await serve(({ url }) => asked.push(url.pathname) && (pages[url.pathname] ?? { status: 404 }));
    onTestFinished(site.close);
    return { ...site, asked };
  }

  test("fetches the latest months, each once, and a month that is corrected in place", async ({ onTestFinished }) => {
    const pages = {
      "/rates": {
        body: link("old", "20211130") + link("c", "20220331") + link("a", "20220131") + link("b", "20220228"),
      },
      "/document/download/a_en": zip("2022-01-31"),
      "/document/download/b_en": zip("2022-02-28"),
      "/document/download/c_en": { status: 302, headers: { location: "/files/c" } },
      "/files/c": zip("2022-03-31"),
    };
    const site = await mockSite(pages, onTestFinished);
    await cloud.functions.poll.restart({ NESTCAP_EIOPA_PAGE: `${site.url}/rates` });
    const poll = async () => {
      cloud.tick("rate(6 hours)", sampleEvent("poll"));
      await cloud.idle();
      return (await cloud.get("/v1/curves")).items.map(({ date }) => date).filter((date) => date < "2023");
    };
    expect(await poll()).toEqual(["2022-03-31", "2022-02-28", "2022-01-31"]);
    const delivered = cloud.deliveries.length;
    await poll();
    expect(cloud.deliveries.slice(delivered).map(([name]) => name)).toEqual(["poll", "api-read"]);
    pages["/files/c"] = zip("2022-03-31", { C11: 0.01 });
    await poll();
    expect(await batchesOf("2022-03-31")).toHaveLength(2);
  });

  test("follows no link or redirect to another site, and fails when the page has changed", async ({
    onTestFinished,
  }) => {
    const other = await mockSite({}, onTestFinished);
    const pages = {
      "/rates": { body: `<a href="${other.url}/EIOPA_RFR_20220531.zip">May</a>${link("d", "20220430")}` },
      "/document/download/d_en": { status: 302, headers: { location: `${other.url}/april.zip` } },
    };
    const site = await mockSite(pages, onTestFinished);
    await cloud.functions.poll.restart({ NESTCAP_EIOPA_PAGE: `${site.url}/rates` });
    await expect(cloud.invoke("poll", sampleEvent("poll"))).rejects.toThrow(/leads away from/);
    expect(other.asked).toEqual([]);

    pages["/rates"] = { body: "<p>This page has moved.</p>" };
    cloud.tick("rate(6 hours)", sampleEvent("poll"));
    await cloud.idle();
    expect(cloud.deadLetters.splice(0)).toEqual([expect.stringMatching(/links to no monthly zip/)]);
  });
});

test("every function takes its sample event", async () => {
  for (const name of Object.keys(cloud.functions).filter((name) => name !== "poll")) {
    // The samples name a run that this stack does not have, which is another complaint.
    const outcome = await cloud.invoke(name, sampleEvent(name)).catch((error) => error.message);
    expect(JSON.stringify(outcome), name).not.toMatch(/malformed|TypeError/);
  }
  await expect(cloud.invoke("value", { run: 1 })).rejects.toThrow(/malformed/);
});
