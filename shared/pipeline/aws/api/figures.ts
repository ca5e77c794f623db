// Which figure is the one to file: a fund's history, a date's figures and their sign-off.

import { refuse } from "../../../io/diagnostics.ts";
import { allFunds, type FundRecord, findFund, inputsOf } from "../closings/funds.ts";
import { entriesOf, ranked } from "../closings/history.ts";
import { alertIfOutdated, findSignOff, resultsOf, storeSignOff } from "../closings/sign-offs.ts";
import { clipped } from "../common/failures.ts";
import {
  type DateFigures,
  describeSupersession,
  type RankedEntry,
  type SignOff,
  type Standing,
  signOffResource,
} from "../common/resources.ts";
import { curvesOf, findCurve } from "../curves/curves.ts";
import { type RunRecord, runKey } from "../runs/runs.ts";
import { announce } from "../storage/announce.ts";
import { table } from "../storage/table.ts";
import { notFound, Refusal, UNNAMED } from "./http.ts";
import { paged, refuseCursor } from "./paging.ts";
import type { Caller, Checked } from "./routes.ts";

export async function getHistory({ params: { fund }, query }: Checked<"getHistory">) {
  const entries = await entriesOf(fund, query.date);
  // A fund that was removed keeps its history, but a misspelt one must not seem to have none.
  if (entries.length === 0 && !(await findFund(fund))) notFound(`fund ${fund}`);
  return paged(query, async ({ limit = entries.length, after }) => {
    const last = after && (entries.find(({ run }) => run === after.run) ?? refuseCursor());
    const dates = [...new Set(entries.map(({ date }) => date))].filter((date) => !last || date <= last.date);
    const items: RankedEntry[] = [];
    for (const date of dates.reverse()) {
      if (items.length > limit) break;
      const ofDate = entries.filter((entry) => entry.date === date);
      const results = ranked(ofDate, await curvesOf(date), await findSignOff(date));
      results.sort((a, b) => Number(b.signed_off) - Number(a.signed_off));
      items.push(...results.slice(results.findIndex(({ run }) => run === last?.run) + 1));
    }
    return { items: items.slice(0, limit), next: items.length > limit ? { run: items[limit - 1].run } : undefined };
  });
}

/** Empty for a run that is in no history. */
export async function standingOf({ id, fund, curve, status }: RunRecord): Promise<Partial<Standing>> {
  if (!fund || !curve || status !== "succeeded") return {};
  const results = await resultsOf(curve.date, [fund], await findSignOff(curve.date));
  const { superseded, signed_off } = results.get(fund)?.find(({ run }) => run === id) ?? {};
  return { superseded, signed_off };
}

function obstacleTo(date: string, result?: RankedEntry, run?: RunRecord, fund?: FundRecord): string | null {
  if (!result || !run) return `It has no result of ${date}.`;
  if (result.superseded) return `${run.id} is ${describeSupersession(result.superseded)}.`;
  if (result.basis !== "closing") return `${run.id} is indicative, not a closing.`;
  if (fund?.dates.positions === date && inputsOf(fund) !== inputsOf(run))
    return `The fund was registered again, with another study, command or settings than those of ${run.id}.`;
  return null;
}

export async function getFigures({ params: { date } }: Checked<"getFigures">): Promise<DateFigures> {
  const [registered, signOff, curve] = await Promise.all([allFunds(), findSignOff(date), findCurve(date)]);
  const ids = [...new Set([...registered.map(({ id }) => id), ...(signOff?.funds.map(({ fund }) => fund) ?? [])])];
  const results = await resultsOf(date, ids, signOff);
  const best = [...results.values()].flatMap((entries) => entries.slice(0, 1));
  const runs = await table.getMany<RunRecord>(best.map(({ run }) => runKey(run)));
  const funds = ids.sort().map((fund) => {
    const result = results.get(fund)?.[0];
    const run = runs.find(({ id }) => id === result?.run);
    const obstacle = obstacleTo(
      date,
      result,
      run,
      registered.find(({ id }) => id === fund),
    );
    return { fund, result: result ?? null, obstacle };
  });
  return { date, curve_hash: curve?.hash ?? null, sign_off: signOff ?? null, funds };
}

/** What a sign-off would hold, if every one of these runs may be signed. */
async function reviewed(date: string, ids: readonly string[]) {
  const found = await table.getMany<RunRecord>([...new Set(ids)].map(runKey));
  const runs = [...new Set(ids)].map((id) => {
    const run = found.find((one) => one.id === id) ?? notFound(`run ${id}`);
    if (run.fund && run.curve?.date === date && run.status === "succeeded") return { ...run, fund: run.fund };
    throw new Refusal(409, `${id} is not a successful run of a fund on the curve of ${date}.`);
  });
  const registered = await allFunds();
  const results = await resultsOf(
    date,
    runs.map(({ fund }) => fund),
    undefined,
  );
  const obstacles = runs.flatMap((run) => {
    const result = results.get(run.fund)?.find((entry) => entry.run === run.id);
    const obstacle = obstacleTo(
      date,
      result,
      run,
      registered.find(({ id }) => id === run.fund),
    );
    return obstacle ? [`${run.fund}: ${obstacle}`] : [];
  });
  if (obstacles.length > 0) throw new Refusal(409, clipped(`Nothing is signed off. ${obstacles.join(" ")}`));
  return {
    // Only one result of a fund stands, and only on the curve in force: so no fund is here twice, and the curve is one.
    curve_hash: runs[0].curve?.hash,
    funds: runs.map(({ fund, id, engine_build, figures }) => ({ fund, run: id, engine_build, figures })),
    left_out: registered.map(({ id }) => id).filter((id) => !results.has(id)),
  };
}

export async function signOff({ body }: Checked<"signOff">, { name: by }: Caller): Promise<SignOff> {
  const { date, runs, replaces = 0, reason = null } = body;
  if (replaces > 0 && !reason) refuse({ key: "body.reason" }, "A sign-off is to be replaced.", "Say why.");
  if (by === UNNAMED) throw new Refusal(409, "A sign-off needs a name, and the token has no subject (sub).");
  const version = replaces + 1;
  let standing = await findSignOff(date);
  if ((standing?.version ?? 0) === replaces) {
    const decision = { date, version, by, at: new Date().toISOString(), reason };
    standing = await storeSignOff(signOffResource.parse({ ...decision, ...(await reviewed(date, runs)) }));
  }
  if (!standing) throw new Refusal(409, `${date} has no sign-off to replace.`);
  const { funds, ...summary } = signOffResource.parse(standing);
  const sameRuns = funds.length === new Set(runs).size && funds.every(({ run }) => runs.includes(run));
  if (!(summary.version === version && summary.by === by && summary.reason === reason && sameRuns)) {
    throw new Refusal(
      409,
      `${date} was signed off by ${summary.by} at ${summary.at}. To replace that, name its version, ${summary.version}, and say why.`,
    );
  }
  await announce("signedOff", { ...summary, runs: funds.map(({ run }) => run) });
  // A result or a curve may have come in since the runs were checked.
  await alertIfOutdated(date);
  return standing;
}
