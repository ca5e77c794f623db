// What must hold whatever the order of events. The API's answers are held against the stored records and the events.

import assert from "node:assert/strict";
import { reads } from "../../../shared/pipeline/aws/api/reads.ts";

export const DATE = "2024-12-31";
export const FUNDS = ["a", "b"];

const UNDER_WAY = ["queued", "waiting", "running"];
const itemsOf = (world, pk) => [...(world.items.get(pk)?.values() ?? [])];
export const recordsOf = (world, kind) => [...world.items.values()].flatMap((partition) => partition.get(kind) ?? []);
export const curvesNow = async () => (await reads.listCurves({ query: { limit: 100 } })).items;
const inForceNow = async () => (await curvesNow()).find(({ status }) => status === "in-force")?.hash;
const historyOf = async (fund) => (await reads.getHistory({ params: { fund }, query: { limit: 100 } })).items;

/** Holds at every moment. `seen` is what callers were told, and what earlier checks found. */
export async function checkAlways(world, executions, seen) {
  if (world.errors.length > 0) throw world.errors[0];
  const usable = (await curvesNow()).filter(({ withdrawn }) => !withdrawn);
  assert.equal(
    usable.filter(({ status }) => status === "in-force").length,
    Math.min(usable.length, 1),
    "one curve is in force",
  );
  const inForce = await inForceNow();

  const signOffs = (await reads.listSignOffs({ query: { limit: 100 } })).items.reverse();
  for (const [index, { version }] of signOffs.entries()) assert.equal(version, index + 1, "sign-offs have no gap");
  for (const told of seen.signOffs)
    assert.partialDeepStrictEqual(signOffs[told.version - 1], told, "a sign-off never changes");

  for (const fund of FUNDS) {
    const history = await historyOf(fund);
    const candidates = history.filter(({ curve }) => curve.hash === inForce);
    const standing = history.filter(({ superseded }) => !superseded);
    assert.equal(standing.length, Math.min(candidates.length, 1), "one result stands");
    assert(
      standing.every((entry) => candidates.includes(entry)),
      "a result on another curve is superseded",
    );
    if (candidates.some(({ basis }) => basis === "closing")) assert.equal(standing[0].basis, "closing");
    const signed = signOffs.at(-1)?.funds.find((one) => one.fund === fund);
    const first = { run: signed?.run ?? standing[0]?.run, signed_off: Boolean(signed) };
    if (first.run) assert.partialDeepStrictEqual(history[0], first, "the figure to file comes first");
    if (signed)
      assert.partialDeepStrictEqual(history[0], { ...signed.figures, basis: "closing", dates: { positions: DATE } });
  }

  const runs = recordsOf(world, "RUN");
  for (const { id, status, figures } of runs) {
    if (seen.succeeded.has(id))
      assert.deepEqual([status, figures], ["succeeded", seen.succeeded.get(id)], "success is final");
    if (status === "succeeded") seen.succeeded.set(id, figures);
    assert((executions.builds.get(id)?.size ?? 0) <= 1, "a run has one engine");
  }
  for (const batch of recordsOf(world, "BATCH")) {
    for (const run of runs.filter((run) => run.batch === batch.id)) {
      assert.equal(run.curve.hash, batch.named_curve ?? batch.curve_hash, "a batch has one curve");
      if (batch.status === "succeeded") assert.equal(run.status, "succeeded", "a batch succeeds only with its runs");
    }
  }
}

/** Holds once nothing is left to do. */
export async function checkAtRest(world, seen) {
  const [runs, batches] = [recordsOf(world, "RUN"), recordsOf(world, "BATCH")];
  for (const { id, status } of [...runs, ...batches]) {
    assert(!UNDER_WAY.includes(status), `${id} is ${status} for good`);
    assert(
      world.events.some((event) => event.id === id && event.status === status),
      `the end of ${id} is announced`,
    );
  }
  for (const { id, status, failure } of batches) {
    const stored = JSON.parse(world.objects.get(`batches/${id}.json`));
    assert.equal(stored.status, status, "a batch's stored report has its status");
    if (failure && failure.error !== "FundsFailed") continue;
    const { funds } = await reads.getBatch({ params: { batch: id } });
    const failed = funds.filter((fund) => !["succeeded", "recalibrated", "skipped"].includes(fund.status));
    assert.equal(status, failed.length > 0 ? "failed" : "succeeded", "a batch fails only while a fund has");
    const successes = (report) => report.map((fund) => fund.status === "succeeded");
    assert.deepEqual(successes(stored.funds), successes(funds), "a batch's stored report has its funds' results");
  }

  const inForce = await inForceNow();
  if (seen.inForce && inForce !== seen.inForce) {
    const alerts = world.events.slice(seen.events).filter(({ type }) => /Curve (Replaced|Withdrawn)/.test(type));
    assert(alerts.length > 0, "a change of curve raises an alert");
  }
  Object.assign(seen, { inForce, events: world.events.length });

  const version = itemsOf(world, "SIGN-OFFS").length;
  for (const { id, dates, study, calibration } of itemsOf(world, "FUNDS")) {
    const [history, own] = [await historyOf(id), runs.filter(({ fund }) => fund === id)];
    const succeeded = own.filter(({ status }) => status === "succeeded");
    assert.deepEqual(
      history.map(({ run }) => run).sort(),
      succeeded.map((run) => run.id).sort(),
      "each result is in the history",
    );
    if (history[0]?.signed_off && history[0].superseded) {
      const alerts = world.events.filter((event) => event.type === "Sign-Off Outdated" && event.version === version);
      assert(
        alerts.some(({ funds }) => funds.includes(id)),
        "a signed result is never superseded silently",
      );
    }
    if (calibration && inForce)
      assert.equal(calibration.curve.hash, inForce, "a fund is calibrated on the curve in force");

    const last = batches
      .filter(({ kind, fund, members }) => kind === "closing" && (fund === id || members.includes(id)))
      .sort((a, b) => (a.created_at < b.created_at ? -1 : 1))
      .at(-1);
    if (dates.positions === DATE && last?.status === "succeeded")
      assert(
        own.some((run) => run.basis === "closing" && run.study === study),
        "positions that arrive are closed",
      );
  }
  const recorded = new Set(itemsOf(world, "AUDIT").map(({ request }) => request));
  for (const request of seen.requests) assert(recorded.has(request), "every change is on record");
}
