// What every view shows, read together so that its parts agree.

import { keptStore, Store } from "../store.ts";
import { call, listed } from "./client.ts";
import { refresh, useReading } from "./hooks.ts";
import { type Batch, type Closing, type Curve, type Fund, isUnderWay, type Run } from "./resources.ts";

export const chosenFund = keptStore("sessionStorage", "fund");
export const pagesOfRuns = new Store(1);
for (const store of [chosenFund, pagesOfRuns]) store.subscribe(refresh);

export interface Overview {
  readonly funds: readonly Fund[];
  readonly fund?: Fund;
  /** The chosen fund's results, latest date first. Within a date the signed-off one leads, then the best. */
  readonly history: readonly Closing[];
  /** Each date's latest closing that concerns the chosen fund, unless it succeeded. */
  readonly unfinished: readonly Batch[];
  readonly runs: readonly Run[];
  readonly moreRuns: boolean;
  readonly curves: readonly Curve[];
}

async function unfinishedClosings(fund: string): Promise<Batch[]> {
  const { items } = await call("listBatches", { query: { limit: 100 } });
  const closings = items.filter((batch) => batch.kind === "closing" && (batch.fund ?? fund) === fund);
  const latest = closings.filter((batch) => closings.find(({ date }) => date === batch.date) === batch);
  const unfinished = latest.filter(({ status }) => status !== "succeeded");
  return Promise.all(unfinished.map(({ id }) => call("getBatch", { params: { batch: id } })));
}

async function readOverview(): Promise<Overview> {
  const [{ items: funds }, runs, curves] = await Promise.all([
    listed((query) => call("listFunds", { query })),
    listed((query) => call("listRuns", { query }), pagesOfRuns.value),
    listed((query) => call("listCurves", { query }), 1),
  ]);
  const fund = funds.find(({ id }) => id === chosenFund.value) ?? funds.at(0);
  // The history is read last, so that it holds any closing that was seen to end.
  const unfinished = fund ? await unfinishedClosings(fund.id) : [];
  const history = fund ? (await listed((query) => call("getHistory", { params: { fund: fund.id }, query }))).items : [];
  return { funds, fund, history, unfinished, runs: runs.items, moreRuns: runs.more, curves: curves.items };
}

function pauseAfter({ runs, unfinished, curves }: Overview): number {
  const canGoOn = ({ status, date }: Batch) =>
    status !== "waiting" || curves.some((curve) => curve.date === date && curve.status === "in-force");
  return [...runs, ...unfinished.filter(canGoOn)].some(isUnderWay) ? 600 : 10_000;
}

export const useOverview = () => useReading("overview", readOverview, pauseAfter);
