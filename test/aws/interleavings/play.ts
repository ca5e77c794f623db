import { InputError } from "../../../shared/errors.ts";
import { sha256 } from "../../../shared/io/hash.ts";
import { Refusal } from "../../../shared/pipeline/aws/api/http.ts";
import { reads } from "../../../shared/pipeline/aws/api/reads.ts";
import { writes } from "../../../shared/pipeline/aws/api/writes.ts";
import { ingest } from "../../../shared/pipeline/aws/closings/ingest.ts";
import { closeQuarter } from "../../../shared/pipeline/aws/closings/quarter-end.ts";
import { termStructures } from "../../support/study-workbook.ts";
import { studyFiles, zipOf } from "../support/studies.ts";
import { checkAlways, checkAtRest, curvesNow, DATE, FUNDS, recordsOf } from "./invariants.ts";
import { Executions, retried } from "./workflows.ts";
import { World } from "./world.ts";

const WORKBOOKS = [0.02, 0.021, 0.022].map((C11) => Buffer.from(termStructures({ edits: { C11 } })));
const STUDIES = [
  { valuation_date: "2024-09-30" },
  { valuation_date: DATE },
  { valuation_date: DATE, name: "Restated" },
].map((changes) => Buffer.from(zipOf(studyFiles(changes))));
const EURO = { country: "Euro", volatility_adjustment: false };

/** How often each event is drawn. */
const WEIGHTS = {
  publish: 3,
  withdraw: 1,
  reinstate: 1,
  register: 2,
  close: 3,
  schedule: 1,
  cancel: 2,
  stop: 1,
  resume: 5,
  signOff: 4,
  deploy: 1,
};
const DRAWN = Object.entries(WEIGHTS).flatMap(([name, weight]) => Array(weight).fill(name));

function eventsOf(world, executions, seen) {
  let requests = 0;
  async function ask(operation, given) {
    const request = `request-${requests++}`;
    try {
      const answer = await retried(() => writes[operation](given, { name: "caller", request }));
      seen.requests.push(request);
      seen.done[operation] = (seen.done[operation] ?? 0) + 1;
      return answer;
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof InputError)) throw error;
    }
  }
  const someCurve = async () => world.pick(await retried(curvesNow))?.hash;
  const changeCurve = (operation) => async () => {
    const hash = await someCurve();
    if (hash) await ask(operation, { params: { date: DATE, hash }, body: { reason: "Drawn" } });
  };
  const changeRun = (operation, statuses) => async () => {
    const run = world.pick(
      recordsOf(world, "RUN")
        .filter(({ status }) => statuses.includes(status))
        .slice(-3),
    )?.id;
    if (run) await ask(operation, { params: { run } });
  };
  return {
    publish() {
      const object = { key: `incoming/${world.pick(WORKBOOKS.map((_, index) => index))}`, size: 1 };
      const time = new Date().toISOString();
      return retried(() => ingest({ time, detail: { object } }));
    },
    withdraw: changeCurve("withdrawCurve"),
    reinstate: changeCurve("reinstateCurve"),
    register(fund = world.pick(FUNDS)) {
      const body = { study: sha256(world.pick(STUDIES)), curve: EURO, settings: {}, rerun: world.random() < 0.3 };
      return ask("registerFund", { params: { fund }, body: { ...body, command: "run" } });
    },
    async close() {
      const body = { date: DATE, curve_hash: world.random() < 0.3 ? await someCurve() : undefined };
      await ask("startClosing", { headers: { "idempotency-key": String(world.random()) }, body });
    },
    schedule: () => retried(() => closeQuarter({ time: "2025-01-01T06:00:00Z" })),
    cancel: changeRun("cancelRun", ["queued", "running"]),
    resume: changeRun("resumeRun", ["queued", "failed", "cancelled"]),
    stop() {
      executions.stop(
        world.pick([...executions.all.values()].filter(({ name, status }) => !status && /^closing/.test(name)))?.name,
      );
    },
    async signOff() {
      const { funds, sign_off } = await retried(() => reads.getFigures({ params: { date: DATE } }));
      const runs = funds.flatMap(({ result, obstacle }) =>
        result && (!obstacle || world.random() < 0.3) ? result.run : [],
      );
      if (runs.length === 0) return;
      const signed = await ask("signOff", { body: { date: DATE, runs, replaces: sign_off?.version, reason: "Drawn" } });
      if (signed) seen.signOffs.push(JSON.parse(JSON.stringify(signed)));
    },
    deploy() {
      globalThis.NESTCAP_BUILD = `build ${world.time}`;
    },
  };
}

/** Plays one seed's events, and throws at the first invariant that breaks. Gives a count of what happened. */
export async function play(seed, length = 30) {
  const world = new World(seed);
  const executions = new Executions(world);
  const seen = { signOffs: [], requests: [], succeeded: new Map(), done: {} };
  const events = eventsOf(world, executions, seen);
  const played = [];
  world.open(executions);
  try {
    for (const [index, bytes] of WORKBOOKS.entries()) world.objects.set(`incoming/${index}`, bytes);
    for (const zip of STUDIES) world.objects.set(`studies/${sha256(zip)}.zip`, zip);
    for (const fund of FUNDS) await events.register(fund);
    while (played.length < length) {
      played.push(played.length === 0 ? "publish" : world.pick(DRAWN));
      const event = events[played.at(-1)];
      world.spawn(() => event());
      const toRest = played.length === length || world.random() < 0.15;
      await world.advance(toRest ? Infinity : 80 * world.random() ** 2);
      await checkAlways(world, executions, seen);
      if (toRest) await checkAtRest(world, seen);
    }
    return { ...seen.done, calls: world.calls, runs: recordsOf(world, "RUN").length };
  } catch (cause) {
    throw new Error(`Seed ${seed}, after ${played.join(", ")}: ${cause.message}`, { cause });
  } finally {
    world.close();
  }
}
