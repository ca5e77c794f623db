import { setTimeout as sleep } from "node:timers/promises";
import { ScanCommand } from "@aws-sdk/lib-dynamodb";
import { beforeAll, describe, expect, test } from "vitest";
import { packStudies } from "../../cli/cloud/pack.ts";
import { sha256 } from "../../shared/io/hash.ts";
import { keys } from "../../shared/pipeline/storage.ts";
import { ADAPTIVE, ended, localResult, NESTED, reportsOf, SMALL, start, upload, useCloud } from "./support/fixture.ts";
import { functionError } from "./support/lambda.ts";
import { studyFiles } from "./support/studies.ts";

const cloud = useCloud({ maxPaths: 1_000_000 });
let study;
const local = {};
beforeAll(async () => {
  study = await upload(cloud);
  for (const settings of [NESTED, ADAPTIVE]) local[settings.method] = await localResult(studyFiles(), settings);
});

const resultOf = async (run) => (await reportsOf(cloud, run))["result.json"];
const deliveriesOf = (run, name) =>
  cloud.deliveries.filter(([to, event]) => event.run === run && (!name || to === name));
const announcementsOf = (run) =>
  cloud.announced.filter(({ detail }) => detail.id === run).map(({ detail }) => detail.status);
const writesTo = (key) => cloud.calls.filter((call) => call.action === "s3:PutObject" && call.key === key).length;
const crash = (errorMessage) => functionError({ errorType: "Runtime.ExitError", errorMessage });

/** A number in [0, 1) that depends only on what is delivered and how often it has been, so that tests repeat. */
function dice() {
  const counts = new Map();
  return (...what) => {
    const name = JSON.stringify(what);
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return Number.parseInt(sha256(`${name}${counts.get(name)}`).slice(0, 8), 16) / 2 ** 32;
  };
}

/** Holds back every task from the third on, and tells when the first is held. */
function holdTasks() {
  const [reached, gate] = [Promise.withResolvers(), Promise.withResolvers()];
  cloud.interfere = async (name, event, invoke) => {
    if (name === "value" && event.task >= 2) {
      reached.resolve();
      await gate.promise;
    }
    return invoke();
  };
  return { reached: reached.promise, release: gate.resolve };
}

async function expectResumed(run, method = "nested") {
  cloud.reset();
  expect((await cloud.api(`POST /v1/runs/${run}/resume`)).status).toBe(202);
  expect(await ended(cloud, run)).toMatchObject({ status: "succeeded", attempt: 2, failure: null });
  expect(await resultOf(run)).toBe(local[method]);
}

describe("the run workflow", () => {
  test.each([NESTED, ADAPTIVE])("gives the local runner's $method result, to the bit", async (settings) => {
    const run = await start(cloud, { study, settings });
    const { scr, solvency_ratio } = JSON.parse(local[settings.method]);
    expect(await ended(cloud, run)).toMatchObject({
      status: "succeeded",
      figures: { scr: { value: scr.value }, solvency_ratio },
    });
    expect(await resultOf(run)).toBe(local[settings.method]);
    expect(deliveriesOf(run, "value").length).toBeGreaterThan(20);
    expect(announcementsOf(run)).toEqual(["succeeded"]);
  });

  test.each([
    ["run", { method: "accelerated", outer: 400, inner: 16 }],
    ["run", { method: "lsmc", outer: 256, inner: 4 }],
    ["value", { paths: 1000 }],
  ])("carries out %s with %o as the local runner does", async (command, settings) => {
    const run = await start(cloud, { study, command, settings });
    await cloud.idle();
    expect(await resultOf(run)).toBe(await localResult(studyFiles(), settings, command));
  });

  test.each(["g2", "heston", "lmm-constant-shift"])(
    "calibrates and runs the example %s as the local runner does",
    async (name) => {
      const zip = (await packStudies([`examples/${name}/study.yaml`]))[0];
      const run = await start(cloud, { study: await upload(cloud, zip), settings: SMALL });
      await cloud.idle();
      expect(await resultOf(run)).toBe(await localResult(zip, SMALL));
    },
  );

  test("splits one outer scenario over inner paths when it is too long for a task", async () => {
    const settings = { method: "nested", outer: 20, inner: 2048 };
    // As many workers as would make each task shorter than a scenario.
    await cloud.functions["api-write"].restart({ NESTCAP_CONCURRENCY: "6" });
    const run = await start(cloud, { study, settings });
    await cloud.idle();
    await cloud.functions["api-write"].restart({ NESTCAP_CONCURRENCY: "4" });
    expect(JSON.parse(await cloud.read(keys.task(run, 0, 1))).body.task).toMatchObject({
      firstValuation: 0,
      firstPath: 1024,
    });
    expect(await resultOf(run)).toBe(await localResult(studyFiles(), settings));
    // Six at a time were asked for, and Lambda throttled those over the stack's four.
    const tasks = deliveriesOf(run, "value").map(([, { round, task }]) => `${round} ${task}`);
    expect(tasks.length).toBeGreaterThan(new Set(tasks).size);
  });

  test("passes keys between states, and logs JSON that names the run", async () => {
    expect(cloud.largestPayload).toBeGreaterThan(50);
    expect(cloud.largestPayload).toBeLessThan(2000);
    // Lambda gives an environment one event at a time, which this worker has had only now.
    const [, task] = cloud.deliveries.find(([name]) => name === "value");
    await cloud.invoke("value", task);
    await expect.poll(() => JSON.parse(cloud.functions.value.logs.at(-1))).toMatchObject({ level: "INFO", ...task });
    for (const name of ["prepare", "plan", "reduce", "publish", "settle-run"]) {
      expect(cloud.functions[name].logs.map((line) => JSON.parse(line).run)).toContain(task.run);
    }
  });

  test("keeps workers off the run's own item, and gives each task of a round a partition of its own", async () => {
    const run = await start(cloud, { study, settings: NESTED });
    await cloud.idle();
    const worker = cloud.functions.value.resource.Role;
    const written = cloud.calls
      .flatMap((call) => (call.role === worker ? (call.partitions ?? []) : []))
      .filter((key) => key.includes(run));
    expect(written).toHaveLength(deliveriesOf(run, "value").length);
    expect(new Set(written).size).toBe(written.length);
  });

  test("gives a format to every item that it stores", async () => {
    const { Items } = await cloud.dynamo.send(new ScanCommand({ TableName: cloud.table }));
    expect(new Set(Items.map((item) => item.format))).toEqual(new Set([1]));
  });
});

describe("under faults", () => {
  test.each([NESTED, ADAPTIVE])(
    "$method is the same when 20% of invocations fail before or after their writes",
    async (settings) => {
      const roll = dice();
      const failures = { before: 0, after: 0 };
      cloud.interfere = async (name, event, invoke) => {
        const chance = name.startsWith("api") ? 1 : roll(name, event);
        if (chance >= 0.2) return invoke();
        if (chance >= 0.1) await invoke();
        failures[chance >= 0.1 ? "after" : "before"]++;
        throw crash("Runtime exited");
      };
      const run = await start(cloud, { study, settings }, `faults ${settings.method}`);
      expect((await ended(cloud, run)).status).toBe("succeeded");
      expect(await resultOf(run)).toBe(local[settings.method]);
      expect(Math.min(failures.before, failures.after)).toBeGreaterThan(1);
    },
  );

  test("the result is the same when each write is refused once, which breaks stages off half way", async () => {
    const seen = new Set();
    cloud.refuses = ({ role, action, resource, partitions, input }) => {
      const write = JSON.stringify([role, action, resource, partitions, input?.ExpressionAttributeNames]);
      // One refusal for each table would use up the retries of `publish`.
      if (resource.endsWith(".csv")) return false;
      return /Put|Update/.test(action) && !/api|operator/.test(role) && !seen.has(write) && seen.add(write);
    };
    const run = await start(cloud, { study, settings: NESTED });
    expect((await ended(cloud, run)).status).toBe("succeeded");
    expect(await resultOf(run)).toBe(local.nested);
    expect(new Set(announcementsOf(run))).toEqual(new Set(["succeeded"]));
    expect(seen.size).toBeGreaterThan(50);
  });

  test.each([NESTED, ADAPTIVE])(
    "$method is the same with deliveries doubled and reordered, and none counts twice",
    async (settings) => {
      const roll = dice();
      const shuffled = (items) =>
        items
          .map((item) => [roll(item), item])
          .sort(([a], [b]) => a - b)
          .map(([, item]) => item);
      const progress = [];
      cloud.order = shuffled;
      cloud.interfere = async (name, event, invoke) => {
        if (name.startsWith("api")) return invoke();
        if (name === "reduce") progress.push((await cloud.get(`/v1/runs/${event.run}`)).progress);
        // Workers are too few to take both at once.
        if (name === "value") return invoke().then(invoke);
        const [first, second] = await Promise.all([invoke(), invoke()]);
        expect(second).toEqual(first);
        return second;
      };
      const run = await start(cloud, { study, settings });
      const record = await ended(cloud, run);
      expect(await resultOf(run)).toBe(local[settings.method]);
      expect(progress.length).toBe(JSON.parse(local[settings.method]).work.rounds);
      for (const { done, tasks } of progress) expect(done).toBe(tasks);

      // Stragglers, long after the end, on cold functions.
      const announced = announcementsOf(run);
      for (const name of ["reduce", "publish"]) await cloud.functions[name].restart();
      const late = shuffled(deliveriesOf(run).filter(([, { task = 0 }]) => task < 2));
      for (const [name, event] of late)
        await cloud.functions[name].invoke(event).catch((error) => expect(error.name).toBe("RunError"));
      expect(await cloud.get(`/v1/runs/${run}`)).toEqual(record);
      expect(await resultOf(run)).toBe(local[settings.method]);
      expect(announcementsOf(run)).toEqual(announced);
    },
  );

  test("a task that always fails gives a failed run with its cause, and resuming redoes no finished task", async () => {
    const doomed = (event) => event.round === 1 && event.task === 5;
    cloud.interfere = (name, event, invoke) =>
      name === "value" && doomed(event) ? Promise.reject(crash("Out of memory")) : invoke();
    const run = await start(cloud, { study, settings: NESTED });
    expect(await ended(cloud, run)).toMatchObject({
      status: "failed",
      figures: null,
      failure: { error: "Runtime.ExitError", message: "Task 5 of round 1 failed: Out of memory" },
    });
    expect(deliveriesOf(run, "value").filter(([, event]) => doomed(event))).toHaveLength(7);
    expect((await cloud.api(`GET /v1/runs/${run}/quantiles`)).status).toBe(409);
    expect(cloud.alerts.at(-1).detail).toMatchObject({ id: run, status: "failed" });

    await expectResumed(run);
    expect(deliveriesOf(run, "value").filter(([, { attempt, round }]) => attempt === 2 && round === 0)).toEqual([]);
    for (const [, { round, task }] of deliveriesOf(run, "value")) expect(writesTo(keys.task(run, round, task))).toBe(1);
    expect(announcementsOf(run)).toEqual(["failed", "succeeded"]);
  });

  test.each([
    ["lost", (key) => cloud.erase(key)],
    ["damaged", async (key) => cloud.write(key, (await cloud.read(key)).replace(/"ownFunds":\[/, "$&1"))],
  ])("a %s task result fails the run, and resuming makes it again", async (_, spoil) => {
    cloud.interfere = async (name, event, invoke) => {
      if (name === "reduce") await spoil(keys.task(event.run, 0, 5));
      return invoke();
    };
    const run = await start(cloud, { study, settings: NESTED });
    expect((await ended(cloud, run)).failure.message).toBe("Task 5 of round 0 left no result. Resume the run.");
    expect((await cloud.api(`GET /v1/runs/${run}/reports`)).status).toBe(409);
    await expectResumed(run);
  });

  test("a result that fails its own checks gives no figures, but keeps its reports", async () => {
    cloud.interfere = async (name, event, invoke) => {
      const answer = await invoke();
      if (name === "reduce") {
        const key = keys.means(event.run, event.round);
        const body = JSON.parse(await cloud.read(key)).body.map((means) => ({ ...means, bookGap: 1e9 }));
        await cloud.write(key, JSON.stringify({ format: 1, sha256: sha256(JSON.stringify(body)), body }));
      }
      return answer;
    };
    const run = await start(cloud, { study, command: "value", settings: { paths: 64 } });
    expect(await ended(cloud, run)).toMatchObject({
      status: "failed",
      figures: null,
      failure: { error: "ChecksFailed" },
    });
    expect(JSON.parse(await resultOf(run)).checks).toContainEqual(
      expect.objectContaining({ name: "book_identity", passed: false }),
    );
  });

  test("bad input is not retried, and the failure names its place", async () => {
    const run = await start(cloud, { study: await upload(cloud, studyFiles({ horizon: "soon" })) });
    expect((await ended(cloud, run)).failure).toMatchObject({
      error: "InputError",
      message: expect.stringMatching(/^study.yaml, row \d+, horizon: /),
    });
    expect(deliveriesOf(run, "prepare")).toHaveLength(1);
  });

  test("a run over the path budget fails before any task starts", async () => {
    const run = await start(cloud, { study, settings: { method: "nested", outer: 5000, inner: 500 } });
    expect((await ended(cloud, run)).failure.message).toMatch(
      /2,500,000 inner paths, over the stack's budget of 1,000,000/,
    );
    expect(deliveriesOf(run, "value")).toEqual([]);
  });

  test("a cancelled run stops, shows how far it came, and can be resumed", async () => {
    const { reached, release } = holdTasks();
    const run = await start(cloud, { study, settings: NESTED });
    await reached;
    await expect
      .poll(async () => (await cloud.get(`/v1/runs/${run}`)).progress, { timeout: 60_000 })
      .toMatchObject({ round: 1, done: 2 });
    expect((await cloud.api(`POST /v1/runs/${run}/resume`)).status).toBe(409);
    expect((await cloud.api(`POST /v1/runs/${run}/cancel`)).body.status).toBe("cancelled");
    await cloud.idle();
    release();
    expect(cloud.executions.get(`${run}_1`).status).toBe("ABORTED");
    expect(deliveriesOf(run, "reduce")).toEqual([]);
    await expectResumed(run);
    expect((await cloud.api(`POST /v1/runs/${run}/cancel`)).status).toBe(409);
  });

  test("an execution stopped outside the API is marked, and a late word of it leaves the next attempt alone", async () => {
    const { reached, release } = holdTasks();
    const run = await start(cloud, { study, settings: NESTED });
    await reached;
    cloud.executions.get(`${run}_1`).stop();
    expect((await ended(cloud, run)).status).toBe("cancelled");
    const [, aborted] = cloud.deliveries.findLast(([name]) => name === "watch");

    await cloud.api(`POST /v1/runs/${run}/resume`);
    await cloud.invoke("watch", aborted);
    release();
    expect(await ended(cloud, run)).toMatchObject({ status: "succeeded", attempt: 2 });
  });

  test("an execution that times out is marked", async () => {
    cloud.timeoutSeconds = 0.05;
    cloud.interfere = (name, _event, invoke) => (name === "plan" ? sleep(200) : invoke());
    const run = await start(cloud, { study, settings: NESTED });
    expect((await ended(cloud, run)).status).toBe("timed_out");
    expect(cloud.alerts.at(-1).detail).toMatchObject({ id: run, status: "timed_out" });
    await expectResumed(run);
  });

  test("the policies refuse a function what is not its own", async () => {
    await cloud.functions.reduce.restart({ AWS_ACCESS_KEY_ID: cloud.functions.value.resource.Role });
    const [, event] = cloud.deliveries.find(([name]) => name === "reduce");
    await expect(cloud.invoke("reduce", event)).rejects.toMatchObject({ name: "AccessDenied" });
    expect(cloud.denied.splice(0)).toMatchObject([{ action: "s3:PutObject", key: keys.means(event.run, 0) }]);
    await cloud.functions.reduce.restart({ AWS_ACCESS_KEY_ID: cloud.functions.reduce.resource.Role });
  });
});

test("a plan with random futures gives the local runner's result, to the bit", async () => {
  const files = studyFiles({ horizon: 3, plan: { years: 1, scenarios: { shocked: { rates: [0.01] } } } });
  const settings = { paths: 32, futures: 20, threshold: 0.2 };
  const run = await start(cloud, { study: await upload(cloud, files), command: "plan", settings });
  expect(await ended(cloud, run)).toMatchObject({ failure: null, status: "succeeded" });
  expect((await reportsOf(cloud, run))["result.json"]).toBe(await localResult(files, settings, "plan"));
});
