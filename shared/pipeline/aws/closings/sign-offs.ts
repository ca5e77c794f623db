// A sign-off fixes a date's figures. It is never changed or removed: only a later sign-off takes its place.

import { inParallel } from "../../in-parallel.ts";
import { clipped } from "../common/failures.ts";
import { describeSupersession, type RankedEntry, type SignOff } from "../common/resources.ts";
import { curvesOf } from "../curves/curves.ts";
import { announce } from "../storage/announce.ts";
import { partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";
import { entriesOf, ranked } from "./history.ts";

const PARALLEL_READS = 32;

const signOffKey = ({ date, version }: Pick<SignOff, "date" | "version">) => ({
  pk: partitions.signOffs,
  sk: `${date}#${String(version).padStart(6, "0")}`,
});

/** Stores a sign-off unless its version is taken, and gives whichever stands. */
export const storeSignOff = (signOff: SignOff): Promise<SignOff> => table.create(signOffKey(signOff), signOff);

/** The sign-off that holds for a date. */
export async function findSignOff(date: string): Promise<SignOff | undefined> {
  const { items } = await table.page<SignOff>(partitions.signOffs, { prefix: `${date}#`, backwards: true, limit: 1 });
  return items[0];
}

/** Each of these funds' results of a date, the best first. */
export async function resultsOf(date: string, funds: readonly string[], signOff: SignOff | undefined) {
  const curves = await curvesOf(date);
  const results = new Map<string, RankedEntry[]>();
  await inParallel(funds.length, PARALLEL_READS, async (index) => {
    results.set(funds[index], ranked(await entriesOf(funds[index], date), curves, signOff));
  });
  return results;
}

/** Alerts if a signed result is superseded: any of the date's, or that of one fund. */
export async function alertIfOutdated(date: string, only?: string): Promise<void> {
  const signOff = await findSignOff(date);
  if (!signOff) return;
  const funds = signOff.funds.map(({ fund }) => fund).filter((fund) => fund === (only ?? fund));
  const results = await resultsOf(date, funds, signOff);
  const outdated = funds.flatMap((fund) => {
    const { run, superseded } = results.get(fund)?.find(({ signed_off }) => signed_off) ?? {};
    return superseded ? [{ fund, text: `${run} of ${fund} is ${describeSupersession(superseded)}.` }] : [];
  });
  if (outdated.length === 0) return;
  const message = `The figures signed off for ${date} still hold, but ${outdated.map(({ text }) => text).join(" ")}`;
  const detail = { date, version: signOff.version, funds: outdated.map(({ fund }) => fund) };
  await announce("outdated", { ...detail, message: clipped(message) });
}
