// What every server of the API must do. It is run against the stack and against `nestcap serve`.

import { beforeAll, describe, expect, test } from "vitest";
import { sha256 } from "../../../shared/io/hash.ts";
import { carryOut } from "../../steering/support.ts";
import { memoryFiles } from "../../support/study.ts";
import { termStructures } from "../../support/study-workbook.ts";
import { EURO, ended, localResult, register, reportsOf, SMALL, start, upload, uploadBytes } from "./fixture.ts";
import { studyFiles, zipOf } from "./studies.ts";

export async function problemOf(cloud, status, ...request) {
  const reply = await cloud.api(...request);
  expect(reply).toMatchObject({
    status,
    type: "application/problem+json",
    body: { status, title: expect.any(String) },
  });
  return reply.body.detail;
}

/** `cloud` starts empty, and has `api`, `get`, `write` and `idle`. */
export function apiSuite(cloud) {
  const problem = (...given) => problemOf(cloud, ...given);
  const resultOf = async (run) => JSON.parse((await reportsOf(cloud, run))["result.json"]);
  const KEY = { "idempotency-key": "a key" };
  let study;
  beforeAll(async () => {
    study = await upload(cloud);
  });

  describe("uploads", () => {
    test("are not read if they differ from their hash", async () => {
      await cloud.write(`studies/${sha256("y")}.zip`, zipOf(studyFiles()));
      expect(await problem(400, "PUT /v1/funds/x", { study: sha256("y"), curve: EURO })).toMatch(
        /does not match its hash/,
      );
    });
  });

  describe("a check of an upload", () => {
    test("gives each problem at its place, or says what the study is, and starts no run", async () => {
      const files = studyFiles({ name: "<b>" });
      expect((await cloud.api(`POST /v1/studies/${await upload(cloud, files)}/check`)).body).toMatchObject({
        name: "<b>",
        currency: null,
        funds: [],
        curve: null,
      });
      const lines = String(files["flat-curve.csv"]).split("\n");
      const curve = lines.map((line, i) => ([2, 4].includes(i) ? line.replace(/,.*/, ",high") : line)).join("\n");
      const broken = await upload(cloud, { ...files, "flat-curve.csv": curve });
      const { status, body } = await cloud.api(`POST /v1/studies/${broken}/check`);
      const at = (row) => ({ file: "flat-curve.csv", row, column: expect.any(String), remedy: expect.any(String) });
      expect([status, body.problems]).toMatchObject([400, [at(3), at(5)]]);
      expect((await cloud.get("/v1/runs")).items).toEqual([]);
    });
  });

  describe("runs", () => {
    test("start once for a key, even when asked twice at once, and a key serves one request", async () => {
      const body = { study, settings: SMALL };
      const [first, second] = await Promise.all([start(cloud, body, "once"), start(cloud, body, "once")]);
      await cloud.idle();
      expect([second, await start(cloud, body, "once")]).toEqual([first, first]);
      expect((await cloud.get("/v1/runs")).items).toMatchObject([{ id: first, attempt: 1, status: "succeeded" }]);
      expect(await problem(409, "POST /v1/runs", { study }, { "idempotency-key": "once" })).toMatch(
        /used for another request/,
      );
    });

    test("give their balance sheet, quantiles and reports", async () => {
      const run = await start(cloud, { study, settings: SMALL });
      await cloud.idle();
      const local = JSON.parse(await localResult(studyFiles(), SMALL));
      const { run: id, basis, dates, ...sheet } = await cloud.get(`/v1/runs/${run}/balance-sheet`);
      expect([id, basis, dates]).toEqual([run, "study", { positions: local.valuation_date, curve: null, quotes: [] }]);
      expect(local).toMatchObject(sheet);
      expect(sheet.best_estimate).toEqual(local.best_estimate);
      expect(await cloud.get(`/v1/runs/${run}/quantiles`)).toMatchObject({
        quantiles: local.one_year.quantiles,
        estimated_by: "valuations",
      });
      const reports = await reportsOf(cloud, run);
      expect(sha256(reports["snapshot.json"])).toBe(local.snapshot_hash);
      expect(Object.keys(reports)).toContain("outer-scenarios.csv");
      const { files } = await cloud.get(`/v1/runs/${run}/reports`);
      const page = await fetch(files.find(({ name }) => name === "report.html").url);
      expect(page.headers.get("content-type")).toBe("text/html; charset=utf-8");
      expect(await page.text()).toMatch(/^<!doctype html>(?!.*undrawn).*Market-risk solvency ratio/s);
    });

    test("are listed newest first, page by page", async () => {
      await start(cloud, { study, command: "value", settings: { paths: 16 } });
      await cloud.idle();
      const { items } = await cloud.get("/v1/runs");
      expect(items.map((run) => run.created_at)).toEqual(
        items
          .map((run) => run.created_at)
          .sort()
          .reverse(),
      );
      const first = await cloud.get("/v1/runs?limit=2");
      const second = await cloud.get(`/v1/runs?limit=2&after=${first.next}`);
      expect([first.items.length, second.next]).toEqual([2, null]);
      expect([...first.items, ...second.items]).toEqual(items);
      expect(await problem(400, `GET /v1/funds?after=${first.next}`)).toMatch(/not a place in this list/);
    });
  });

  describe("funds", () => {
    test("take their curve from a study that names EIOPA's workbook, and otherwise must state it", async () => {
      const curve = { eiopa: "eiopa.xlsx", country: "CZ", volatility_adjustment: "yes" };
      const named = await upload(cloud, { ...studyFiles({ curve }), "eiopa.xlsx": termStructures() });
      expect((await cloud.api("PUT /v1/funds/named", { study: named })).body.curve).toEqual({
        country: "CZ",
        volatility_adjustment: true,
      });
      expect(await problem(400, "PUT /v1/funds/plain", { study })).toMatch(/does not say which of EIOPA's curves/);
    });

    test("are checked when they are registered, and a refusal leaves the registration as it was", async () => {
      await cloud.write("incoming/december.xlsx", termStructures());
      await cloud.idle();
      const fund = await register(cloud, "kept", "2024-12-31", { study: { name: '<b>=1+1</b> "#n0" :v0' } });
      const broken = await upload(cloud, studyFiles({ horizon: -1 }));
      const { body } = await cloud.api("PUT /v1/funds/kept", { study: broken, curve: EURO });
      expect(body.problems).toMatchObject([{ file: "study.yaml", key: "horizon", row: expect.any(Number) }]);
      expect(await problem(400, "PUT /v1/funds/kept", { study, curve: { ...EURO, country: "Eruo" } })).toMatch(/Eruo/);
      expect(await cloud.get("/v1/funds/kept")).toEqual({ ...fund, name: '<b>=1+1</b> "#n0" :v0', models: null });
    });

    test("cannot be a snapshot, which has no quotes to be calibrated to", async () => {
      const { id } = (await cloud.get("/v1/runs")).items[1];
      const snapshot = await upload(cloud, { "snapshot.json": (await reportsOf(cloud, id))["snapshot.json"] });
      expect(await problem(400, "PUT /v1/funds/frozen", { study: snapshot, curve: EURO })).toMatch(
        /A snapshot cannot be calibrated/,
      );
    });

    test("keep their history when they are removed", async () => {
      await cloud.api("DELETE /v1/funds/named");
      await cloud.api("POST /v1/closings", { date: "2024-12-31" }, KEY);
      await cloud.idle();
      expect((await cloud.api("DELETE /v1/funds/kept")).status).toBe(200);
      expect((await cloud.get("/v1/funds")).items).toEqual([]);
      expect((await cloud.get("/v1/funds/kept/history?date=2024-12-31")).items).toMatchObject([{ basis: "closing" }]);
      expect(await problem(409, "POST /v1/closings", { date: "2024-12-31" }, { "idempotency-key": "new" })).toMatch(
        /No fund/,
      );
    });
  });

  describe("a closing", () => {
    const [date, next] = ["2024-12-31", "2025-12-31"];
    const NAME = "<script>alert(1)</script>";
    const TINY = { horizon: 3, assets: { cash: 9e8 } };
    let run;
    let figures;

    test("runs each fund's command, and a name stays text in its report", async () => {
      await register(cloud, "signed", date, {
        study: { ...TINY, name: NAME },
        command: "standard-formula",
        settings: { paths: 16 },
        close: false,
      });
      const [{ hash }] = (await cloud.get("/v1/curves")).items;
      const { id } = (await cloud.api("POST /v1/closings", { date }, { "idempotency-key": "to sign" })).body;
      await cloud.idle();
      const batch = await cloud.get(`/v1/batches/${id}`);
      expect(batch).toMatchObject({ status: "succeeded", curve_hash: hash, funds: [{ basis: "closing" }] });
      [{ run }] = batch.funds;
      const { "report.html": page, "result.json": text } = await reportsOf(cloud, run);
      const { eligible_own_funds, scr, standard_errors } = JSON.parse(text);
      figures = {
        ratio_kind: "standard-formula",
        own_funds: eligible_own_funds,
        own_funds_standard_error: standard_errors.eligible_own_funds,
        scr: { value: scr },
        scr_standard_error: standard_errors.scr,
        solvency_ratio: eligible_own_funds / scr,
      };
      expect((await cloud.get("/v1/funds/signed/history")).items).toMatchObject([figures]);
      expect([page.includes(NAME), page.includes("alert(1)")]).toEqual([false, true]);
    });

    test("is signed off once, by a named caller, and stays signed when the curve is corrected", async () => {
      const { body: signed } = await cloud.api("POST /v1/sign-offs", { date, runs: [run] });
      expect(signed).toMatchObject({ version: 1, funds: [{ fund: "signed", run, figures }] });
      expect((await cloud.get("/v1/audit")).items[0]).toMatchObject({
        action: "signOff",
        by: signed.by,
        outcome: "done",
      });
      expect(await problem(409, "POST /v1/sign-offs", { date, runs: [run], reason: "Again" })).toMatch(
        /was signed off/,
      );
      await cloud.write("incoming/corrected.xlsx", termStructures({ edits: { C11: 0.021 } }));
      await cloud.idle();
      const filed = await cloud.get(`/v1/figures/${date}`);
      expect(filed.sign_off).toEqual(signed);
      expect(filed.funds[0].obstacle).toMatch(/superseded/);
      await cloud.api(`POST /v1/curves/${date}/${filed.curve_hash}/withdraw`, { reason: "Edited by mistake" });
      await cloud.idle();
      expect((await cloud.get(`/v1/figures/${date}`)).funds).toMatchObject([{ obstacle: null }]);
    });

    test("is compared with that sign-off and ends, if asked, with the movement since it", async () => {
      await cloud.write("incoming/next.xlsx", termStructures({ date: next }));
      await cloud.idle();
      await register(cloud, "signed", next, {
        study: TINY,
        command: "standard-formula",
        settings: { precision: "5%" },
      });
      const { body } = await cloud.api("POST /v1/closings", { date: next, movement: true }, { "idempotency-key": "m" });
      await cloud.idle();
      const { funds } = await cloud.get(`/v1/batches/${body.id}`);
      expect(funds).toMatchObject([{ status: "succeeded", movement: { status: "succeeded", since: date } }]);
      const { previous, precision, solvency_ratio } = await resultOf(funds[0].run);
      expect(previous).toMatchObject({ ratio_kind: "standard-formula", scr: figures.scr.value });
      const moved = await resultOf(funds[0].movement.run);
      expect(moved.settings).toMatchObject({ scr: "standard-formula", paths: precision.paths });
      expect(moved.solvency_ratio.closing.value).toBeCloseTo(solvency_ratio, 9);
      expect(moved.warnings.join()).not.toMatch(/no effect/);
    });

    test("is out of date once its fund changes command, and the two ratios are not compared", async () => {
      const { study, settings } = await cloud.get("/v1/funds/signed");
      const { body } = await cloud.api("PUT /v1/funds/signed", { study, curve: EURO, settings, close: false });
      expect([body.command, body.warnings[0]]).toEqual(["run", "precision has no effect on the adaptive method."]);
      expect((await cloud.get(`/v1/figures/${next}`)).funds[0].obstacle).toMatch(/registered again/);
      await register(cloud, "signed", next, { study: TINY });
      await cloud.idle();
      const [{ result }] = (await cloud.get(`/v1/figures/${next}`)).funds;
      expect(result).toMatchObject({ command: "run", ratio_kind: "nested" });
      const { previous, warnings } = await resultOf(result.run);
      expect([previous, warnings.join()]).toEqual([undefined, expect.stringContaining("is not compared")]);
    });
  });

  describe("what the workbench asks", () => {
    test("an adaptive run shows its interval round by round", async () => {
      const stated = await upload(cloud, studyFiles({ thresholds: { limit: "130%" } }));
      const run = await start(cloud, { study: stated, settings: { tolerance: 0.01 } });
      const { rounds, figures } = await ended(cloud, run);
      const stages = (await resultOf(run)).convergence.map(({ scr, low, high }) => ({ value: scr, low, high }));
      expect(stages.length).toBeGreaterThan(1);
      expect([...rounds.flatMap(({ scr }) => scr ?? []), figures.scr]).toEqual(stages);
      expect(figures).toMatchObject({
        ratio_kind: "nested",
        thresholds: { limit: 1.3 },
        own_funds_standard_error: expect.any(Number),
      });
    });

    test("a movement joins any two closings", async () => {
      const { items } = await cloud.get("/v1/funds/signed/history");
      const ends = ["2024-12-31", "2025-12-31"].map((date) => items.find((one) => one.date === date));
      const body = { command: "movement", from_runs: ends.map(({ run }) => run), settings: { scr: "none", paths: 16 } };
      const { id, ...run } = await ended(cloud, await start(cloud, body));
      expect(run).toMatchObject({ status: "succeeded", from_runs: body.from_runs, dates: { positions: "2025-12-31" } });
      expect(await problem(400, "POST /v1/runs", { ...body, from_runs: [id] }, KEY)).toMatch(/Give 2 in all/);
    });

    test("a proxy is fitted to a stored run, is found from it, and has the bits of a local one", async () => {
      // With cash alone, the proxy has few moves, and each has few shocks.
      const short = await upload(cloud, studyFiles({ horizon: 3, assets: { cash: 9e8 } }));
      const source = await start(cloud, { study: short, settings: SMALL });
      await cloud.idle();
      const [body, settings] = [
        { command: "what-if", from_runs: [source] },
        { paths: 32, fit_paths: 16 },
      ];
      const fitted = await start(cloud, { ...body, settings });
      await cloud.idle();
      const exact = await start(cloud, { ...body, settings: { paths: 32, rates: "0.5%" } });
      expect((await ended(cloud, source)).proxy_run).toBe(fitted);
      const files = memoryFiles({ "snapshot.json": (await reportsOf(cloud, source))["snapshot.json"] });
      const local = await carryOut("what-if", files, settings, "snapshot.json");
      expect(await resultOf(fitted)).toEqual(local);
      expect(await resultOf(exact)).toMatchObject({ base: local.base, exact: { move: { rates: 0.005, spreads: 0 } } });
    });

    test("EIOPA's file is taken in from an upload, or refused at its row", async () => {
      const add = async (bytes) =>
        (await cloud.api("POST /v1/curves", { upload: await uploadBytes(cloud, bytes), file: "<june>.xlsx" })).body;
      const date = "2025-06-30";
      expect((await add(termStructures({ date, edits: { C11: "high" } }))).problems).toMatchObject([
        { file: "<june>.xlsx", row: 11 },
      ]);
      const { batch, ...curve } = await add(termStructures({ date }));
      expect(curve).toMatchObject({ date, file: "<june>.xlsx", status: "in-force" });
      await cloud.idle();
      expect(await cloud.get(`/v1/curves/${date}`)).toMatchObject(curve);
      expect(await cloud.get(`/v1/batches/${batch}`)).toMatchObject({ kind: "curve", status: "succeeded" });
      expect(await add(termStructures({ date }))).toEqual({ ...curve, batch });
    });
  });

  test.each([
    [400, "POST /v1/runs", () => ({}), /body.study: The value is missing/],
    [400, "POST /v1/runs", () => ({ study, from_runs: ["run-absent"] }), /both/],
    [404, "POST /v1/runs", () => ({ from_runs: ["run-absent"] }), /no run run-absent/],
    [400, "POST /v1/curves", () => ({ upload: study, file: "study.zip" }), /study.zip: /],
    [400, "POST /v1/runs", () => "{", /body: The body is not JSON/],
    [400, "POST /v1/runs", () => ({ study, setings: {} }), /body.setings: The key is not known. Did you mean settings/],
    [400, "POST /v1/runs", () => ({ study, settings: { outer: 3 } }), /settings.outer: /],
    [400, "POST /v1/runs", () => ({ study, command: "constructor" }), /not a command/],
    [400, "POST /v1/runs", () => ({ study: sha256("absent") }), /No study was uploaded/],
    [400, "POST /v1/studies", () => ({ sha256: study, bytes: 2 ** 30 }), /body.bytes/],
    [400, "POST /v1/closings", () => ({ date: "2024-12-30" }), /not a month end/],
    [400, "POST /v1/closings", () => ({ date: "2025-02-30" }), /YYYY-MM-DD/],
    [400, "POST /v1/closings", () => ({ date: "2999-12-31" }), /has not come yet/],
    [400, "PUT /v1/funds/a%23b", () => ({ study }), /params.fund/],
    [400, "PUT /v1/funds/x", () => ({ study, command: "value" }), /body.command: .*standard-formula/],
    [
      400,
      "PUT /v1/funds/x",
      () => ({ study, command: "standard-formula", settings: { regime: 2020 } }),
      /settings.regime/,
    ],
    [400, "GET /v1/runs?limit=0", () => {}, /query.limit/],
    [400, "GET /v1/runs?after=nonsense", () => {}, /not a place/],
    [404, "GET /v1/runs/run-absent", () => {}, /no run run-absent/],
    [404, "POST /v1/runs/run-absent/cancel", () => {}, /no run/],
    [404, "GET /v1/funds/absent/history", () => {}, /no fund absent/],
    [404, "DELETE /v1/funds/absent", () => {}, /no fund absent/],
    [404, "GET /v2/runs", () => {}, /no such route/],
  ])("%i answers %s, as a problem that says why (%#)", async (status, line, body, detail) => {
    expect(await problem(status, line, body(), KEY)).toMatch(detail);
  });

  test("starting a run needs an idempotency key", async () => {
    expect(await problem(400, "POST /v1/runs", { study })).toMatch(/headers.idempotency-key: The value is missing/);
  });
}
