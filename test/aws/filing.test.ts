// Which figure is the one to file, on the synthesized stack. The tests follow one quarter, in order.

import { execFile } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { COMMAND, scratchFolder } from "../support/command.ts";
import { termStructures } from "../support/study-workbook.ts";
import { OPERATOR } from "./support/endpoint.ts";
import { register, removeFunds, reportsOf, useCloud } from "./support/fixture.ts";
import { functionError, sdkEnvironment } from "./support/lambda.ts";

const cloud = useCloud({ concurrency: 2 });
const HOME = scratchFolder();
const date = "2024-12-31";
const SHORT = { study: { horizon: 3 } };
const reason = "Edited by mistake";
const by = `arn:aws:iam::123456789012:user/${OPERATOR}`;

async function publish(name, edits) {
  const before = cloud.alerts.length;
  await cloud.write(`incoming/${name}`, termStructures({ edits }));
  await cloud.idle();
  return cloud.alerts.slice(before);
}
const ask = (body = {}, key = crypto.randomUUID()) =>
  cloud.api("POST /v1/closings", { date, ...body }, { "idempotency-key": key });
async function ended(batch) {
  await cloud.idle();
  return cloud.get(`/v1/batches/${batch}`);
}
const close = async (body) => ended((await ask(body)).body.id);
const historyOf = async (fund) => (await cloud.get(`/v1/funds/${fund}/history`)).items;
const hashInForce = async () => (await cloud.get(`/v1/curves/${date}`)).hash;

/** Holds back the first call that `when` picks, until it is released. */
function hold(when) {
  const [reached, released] = [Promise.withResolvers(), Promise.withResolvers()];
  const others = cloud.interfere;
  let held = false;
  cloud.interfere = (name, event, invoke) => {
    if (held || !when(name, event)) return others(name, event, invoke);
    held = true;
    reached.resolve(event);
    return released.promise.then(invoke);
  };
  return { reached: reached.promise, release: released.resolve };
}
const until = (read, value) => expect.poll(read, { timeout: 60_000 }).toBe(value);

function nestcap(...words) {
  const env = { HOME, ...sdkEnvironment(cloud.endpoint.url, OPERATOR), NESTCAP_API: cloud.gateway.url };
  return new Promise((done) => {
    execFile(process.execPath, [COMMAND, "cloud", ...words], { env }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

let [good, edited] = [];

test("an edited curve raises an alert, as does the good one landing again, and there is a way back", async () => {
  expect(await publish("good.xlsx")).toEqual([]);
  good = await hashInForce();
  await register(cloud, "euro", date, SHORT);
  const replaced = await publish("edited.xlsx", { C11: 0.03 });
  edited = await hashInForce();
  expect(replaced).toMatchObject([{ "detail-type": "Curve Replaced", detail: { hash: edited, previous_hash: good } }]);
  expect(await publish("good.xlsx")).toMatchObject([{ "detail-type": "Curve File Ignored", detail: { hash: good } }]);

  const { stdout } = await nestcap("withdraw", date, edited.slice(0, 12), "--reason", reason);
  expect(stdout).toContain(`The curve in force for ${date} is ${good.slice(0, 12)}`);
  expect((await cloud.get("/v1/curves")).items.find(({ hash }) => hash === edited)).toMatchObject({
    status: "withdrawn",
    withdrawn: { by, reason },
  });
  await cloud.idle();
  expect((await cloud.get("/v1/funds/euro")).calibration.curve.hash).toBe(good);
  expect([(await ask({ curve_hash: edited })).status, (await ask({ curve_hash: "0".repeat(64) })).status]).toEqual([
    409, 404,
  ]);
});

test("a closing that is overtaken by one on a corrected curve comes second, and is superseded", async () => {
  const slow = hold((name) => name === "enrol");
  await ask({}, "overtaken");
  await slow.reached;
  await cloud.write("incoming/corrected.xlsx", termStructures({ edits: { C11: 0.021 } }));
  await until(async () => (await hashInForce()) === good, false);
  await ask();
  await until(async () => (await historyOf("euro")).length, 1);
  slow.release();
  await cloud.idle();
  const [first, second] = await historyOf("euro");
  expect([first.curve.hash, second.curve.hash]).toEqual([await hashInForce(), good]);
  expect([first.superseded, second.superseded]).toEqual([null, { cause: "curve-replaced", by: first.run }]);
  expect(await cloud.get(`/v1/runs/${second.run}`)).toMatchObject({ superseded: second.superseded });
  const page = await cloud.get("/v1/funds/euro/history?limit=1");
  expect(await cloud.get(`/v1/funds/euro/history?limit=1&after=${page.next}`)).toEqual({ items: [second], next: null });
  expect((await ask({ curve_hash: good }, "overtaken")).status).toBe(409);
});

test("a sign-off says who and when, and outlasts later curves and runs, which raise alerts", async () => {
  const [current, superseded] = await historyOf("euro");
  const sign = (run, more) => cloud.api("POST /v1/sign-offs", { date, runs: [run], ...more });
  expect((await sign(superseded.run)).body.detail).toMatch(/its curve was replaced/);
  expect((await nestcap("sign-off", date)).stdout).toMatch(/Signed off for 2024-12-31 by arn.*version 1.*euro/s);
  const { body: signed } = await sign(current.run);
  expect(signed).toMatchObject({ by, version: 1, funds: [{ run: current.run, figures: { scr: current.scr } }] });
  expect(Date.now() - Date.parse(signed.at)).toBeLessThan(600_000);

  const before = cloud.alerts.length;
  await cloud.api(`POST /v1/curves/${date}/${edited}/reinstate`, { reason: "It was right" });
  const [{ run: later }] = (await close()).funds;
  const outdated = cloud.alerts.slice(before).filter((alert) => alert["detail-type"] === "Sign-Off Outdated");
  expect(outdated.map(({ detail }) => detail.message.includes(later))).toEqual([false, true]);
  expect((await historyOf("euro"))[0]).toMatchObject({ run: current.run, signed_off: true, superseded: { by: later } });
  expect((await cloud.get(`/v1/figures/${date}`)).sign_off).toEqual(signed);
  expect((await nestcap("figures", date)).stdout).toMatch(new RegExp(`${current.run}.*not signed off.*${later}`, "s"));

  expect([(await sign(later)).status, (await sign(later, { replaces: 1 })).status]).toEqual([409, 400]);
  const { body: second } = await sign(later, { replaces: 1, reason: "The curve was reinstated" });
  expect((await cloud.get("/v1/sign-offs")).items).toEqual([{ ...second, version: 2, curve_hash: edited }, signed]);
});

test("each request for a change is on record, with its caller and outcome", async () => {
  const { items } = await cloud.get("/v1/audit?limit=100");
  expect(items.slice(0, 3)).toMatchObject(
    ["done", "refused", "refused"].map((outcome) => ({ by, action: "signOff", outcome })),
  );
  const { given } = items.find(({ action }) => action === "withdrawCurve");
  expect(JSON.parse(given)).toEqual({ date, hash: edited, reason });
});

test("a closing may name a curve that is not in force", async () => {
  expect(await close({ curve_hash: good })).toMatchObject({
    status: "succeeded",
    curve_hash: good,
    curve_status: "replaced",
  });
});

test("a fund is closed, alone and once, when its positions of the closing date arrive", async () => {
  await register(cloud, "late", "2024-09-30", SHORT);
  await close();
  const others = await historyOf("euro");
  const { closing, study, curve, settings } = await register(cloud, "late", date, SHORT);
  await cloud.idle();
  expect((await cloud.api("PUT /v1/funds/late", { study, curve, settings })).body.closing).toBe(closing);
  await cloud.idle();
  expect(await historyOf("late")).toMatchObject([{ basis: "closing" }, { basis: "indicative", superseded: {} }]);
  expect(await ended(closing)).toMatchObject({ status: "succeeded", fund: "late", funds: [{ fund: "late" }] });
  expect(await historyOf("euro")).toEqual(others);
});

test("a fund that is resumed while its closing runs keeps it running, and then lets it succeed", async () => {
  let doomed;
  cloud.interfere = (name, event, invoke) => {
    if (name === "plan") doomed ??= event.run;
    const fails = name === "plan" && event.run === doomed && event.attempt === 1;
    return fails ? Promise.reject(functionError({ errorType: "RunError", errorMessage: "Broken" })) : invoke();
  };
  const settling = hold((name) => name === "settle-batch");
  const resumed = hold((name, event) => name === "plan" && event.attempt === 2);
  const { id } = (await ask()).body;
  await settling.reached;
  await cloud.api(`POST /v1/runs/${doomed}/resume`);
  await resumed.reached;
  settling.release();
  await cloud.executions.get(id).ended;
  const { status } = await cloud.get(`/v1/batches/${id}`);
  resumed.release();
  expect([status, (await ended(id)).status]).toEqual(["running", "succeeded"]);
  expect(JSON.parse(await cloud.read(`batches/${id}.json`))).toMatchObject({
    status: "succeeded",
    funds: [{ status: "succeeded" }, { status: "succeeded" }],
  });
});

test("a run stops, and says why, when another build of the same version is deployed under it", async () => {
  const [{ run: earlier }] = await historyOf("euro");
  const build = readFileSync("dist/.sources", "utf8");
  await removeFunds(cloud);
  await register(cloud, "caught", date, SHORT);
  const reducing = hold((name) => name === "reduce");
  await ask();
  const { run } = await reducing.reached;

  const asset = dirname(fileURLToPath(cloud.functions.reduce.module));
  for (const name of readdirSync(asset, { recursive: true }).filter((name) => name.endsWith(".mjs"))) {
    const code = readFileSync(join(asset, name), "utf8");
    if (code.includes(build)) writeFileSync(join(asset, name), code.replaceAll(build, "f".repeat(64)));
  }
  for (const name of ["reduce", "api-write"]) await cloud.functions[name].restart();
  reducing.release();
  await cloud.idle();

  const why = expect.stringContaining(`started by build ${build.slice(0, 12)} of nestcap, and this is build ffff`);
  expect(await cloud.get(`/v1/runs/${run}`)).toMatchObject({
    status: "failed",
    engine_build: build,
    failure: { message: why },
  });
  expect(await cloud.api(`POST /v1/runs/${run}/resume`)).toMatchObject({ status: 409, body: { detail: why } });
  expect(JSON.stringify(await reportsOf(cloud, earlier))).not.toContain(build);
});
