import { parseCurve } from "../../../study/curve/published.ts";
import { keys } from "../../storage.ts";
import { findBatch, reportOf } from "../closings/batches.ts";
import { findFund } from "../closings/funds.ts";
import { type CurveRecord, curveBytes, curvesOf, findCurve } from "../curves/curves.ts";
import { readProgress } from "../runs/progress.ts";
import { findRun, type RunRecord, showRun } from "../runs/runs.ts";
import { bucket, LINK_SECONDS } from "../storage/bucket.ts";
import { objects, partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";
import { getFigures, getHistory, standingOf } from "./figures.ts";
import { notFound, Refusal } from "./http.ts";
import { paged } from "./paging.ts";
import type { Handlers, READS } from "./routes.ts";

const existingRun = async (run: string) => (await findRun(run)) ?? notFound(`run ${run}`);

async function storedJson(key: string) {
  const text = await bucket.get(key);
  if (text === undefined) throw new Error(`${key} is lost.`);
  return JSON.parse(text);
}

/** The result of a run that succeeded, and what it is a result of. */
async function resultOf(run: string) {
  const { status, basis, dates } = await existingRun(run);
  if (status !== "succeeded" || !dates)
    throw new Refusal(409, `The status of ${run} is ${status}, so it has no figures.`);
  return { result: await storedJson(objects.report(run, "result.json")), about: { run, basis, dates } };
}

export const reads: Handlers<keyof typeof READS> = {
  listFunds: ({ query }) => paged(query, (paging) => table.page(partitions.funds, paging)),

  async getFund({ params }) {
    const fund = (await findFund(params.fund)) ?? notFound(`fund ${params.fund}`);
    const snapshot = fund.calibration && (await storedJson(keys.snapshot(fund.calibration.snapshot_hash)));
    return { ...fund, models: snapshot?.models ?? null };
  },

  getHistory,

  async listRuns({ query }) {
    const { items, next } = await paged(query, (paging) => table.list<RunRecord>("runs", paging));
    return { items: items.map(showRun), next };
  },

  async getRun({ params }) {
    const record = await existingRun(params.run);
    return {
      ...showRun(record),
      ...(await standingOf(record)),
      progress: record.status === "succeeded" ? null : (await readProgress(record)).progress,
      rounds: Object.values(record.rounds).map((one) => ({ ...one, round: one.round + 1 })),
    };
  },

  async getBalanceSheet({ params }) {
    const { result, about } = await resultOf(params.run);
    return result.best_estimate
      ? { ...result, ...about }
      : notFound(`balance sheet in the result of ${result.command}`);
  },

  async getQuantiles({ params }) {
    const { result, about } = await resultOf(params.run);
    const { quantiles, basis } = result.one_year ?? notFound(`quantile in the result of ${result.command}`);
    return { ...about, quantiles, estimated_by: basis };
  },

  async getReports({ params: { run } }) {
    const { files, status } = await existingRun(run);
    if (files.length === 0) throw new Refusal(409, `The status of ${run} is ${status}, and it has published nothing.`);
    const link = async (name: string) => ({ name, url: await bucket.downloadLink(objects.report(run, name)) });
    return { files: await Promise.all(files.map(link)), expires_in: LINK_SECONDS };
  },

  listBatches: ({ query }) => paged(query, (paging) => table.list("batches", paging)),

  async getBatch({ params }) {
    const batch = (await findBatch(params.batch)) ?? notFound(`batch ${params.batch}`);
    const curve = batch.curve_hash ? await findCurve(batch.date, batch.curve_hash) : undefined;
    return { ...(await reportOf(batch)), curve_status: curve?.status ?? null };
  },

  getFigures,

  listSignOffs: ({ query }) =>
    paged(query, (paging) => table.page(partitions.signOffs, { ...paging, prefix: query.date, backwards: true })),

  listAudit: ({ query }) => paged(query, (paging) => table.page(partitions.audit, { ...paging, backwards: true })),

  async listCurves({ query }) {
    const { items, next } = await paged(query, (paging) =>
      table.page<CurveRecord>(partitions.curves, { ...paging, backwards: true }),
    );
    // A curve's status depends on the others of its date, which may be on another page. A hash names one date.
    const curves = (await Promise.all([...new Set(items.map(({ date }) => date))].map(curvesOf))).flat();
    return { items: items.flatMap((item) => curves.filter(({ hash }) => hash === item.hash)), next };
  },

  async getCurve({ params: { date }, query }) {
    const stored = (await findCurve(date, query.hash)) ?? notFound(`such curve of ${date}`);
    const volatilityAdjustment = query.volatility_adjustment === "true";
    const options = { country: query.country, volatilityAdjustment };
    const { country, rates } = await parseCurve(await curveBytes(stored), stored.file, options);
    return { ...stored, country: country ?? query.country, volatility_adjustment: volatilityAdjustment, rates };
  },
};
