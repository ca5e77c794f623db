// Whom a life shock strikes in a policy file. A variant names the rule, and each process works out the rows for itself.

import type { SingleFund } from "../company.ts";
import type { PolicyStress } from "../fund.ts";
import { remembered } from "../policies/policies.ts";
import { type ByRow, bestEstimateByRow } from "./by-row.ts";
import { Memory, rowsOf, type Stresses } from "./rows.ts";

/** A rise under this share of a best estimate is rounding. */
const ROUNDING = 1e-10;

export const rises = (before: number, after: number): boolean => after - before > ROUNDING * Math.abs(before);

/** What a stress on all the policies does: the rows that it raises, their count, and each annuity's best estimate. */
interface Tried {
  readonly raised: Stresses;
  readonly rows: number;
  readonly annuities: readonly number[];
}

/** Both maps are by stress. */
interface Known {
  central?: ByRow;
  readonly everyone: Map<string, Stresses>;
  readonly tried: Map<string, Tried>;
}

const KNOWN = new WeakMap<object, Memory<Known>>();
/** The studies of a sensitivity or a movement share one file. Each that is remembered takes 20 bytes a row. */
const [ROWS_KEPT, MOST_KEPT] = [1_000_000, 32];

/** All that bears on a row's value, as text. */
function describe(fund: SingleFund): string {
  const { model_points: _rows, ...liabilities } = fund.liabilities;
  return JSON.stringify({ ...fund, pooling: undefined, liabilities });
}

function knownOf(fund: SingleFund): Known {
  const kept = Math.min(Math.ceil(ROWS_KEPT / rowsOf(fund.liabilities).rows), MOST_KEPT);
  const memory = remembered(KNOWN, fund.liabilities.model_points, () => new Memory<Known>(kept));
  return memory.of([describe(fund)], () => ({ everyone: new Map(), tried: new Map() }));
}

export function centralByRow(fund: SingleFund): ByRow {
  const known = knownOf(fund);
  known.central ??= bestEstimateByRow(fund);
  return known.central;
}

/** `whom` is "all", or "raised" for the rows whose own best estimate the stress raises in the central scenario. */
export function struckRows(fund: SingleFund, stress: PolicyStress, whom: string): Stresses {
  if (whom === "raised") return triedOn(fund, stress).raised;
  if (whom !== "all") throw new RangeError("A stress strikes all the rows of a policy file, or those that it raises.");
  const { everyone } = knownOf(fund);
  const key = JSON.stringify(stress);
  if (!everyone.has(key)) everyone.set(key, { kinds: [stress], of: new Uint8Array(rowsOf(fund.liabilities).rows) });
  return everyone.get(key) as Stresses;
}

export function triedOn(fund: SingleFund, stress: PolicyStress): Tried {
  const { tried } = knownOf(fund);
  const key = JSON.stringify(stress);
  if (!tried.has(key)) tried.set(key, tryOnAll(fund, stress));
  return tried.get(key) as Tried;
}

function tryOnAll(fund: SingleFund, stress: PolicyStress): Tried {
  // An annuity in payment cannot be surrendered.
  const lapses = stress.lapse !== undefined || stress.mass_lapse !== undefined;
  const annuities = fund.liabilities.annuities?.map((annuity) => (lapses ? annuity : { ...annuity, stress }));
  const liabilities = { ...fund.liabilities, annuities, stresses: struckRows(fund, stress, "all") };
  const [before, after] = [centralByRow(fund), bestEstimateByRow({ ...fund, liabilities })];
  const of = new Uint8Array(before.model_points.length);
  let rows = 0;
  for (let row = 0; row < of.length; row++) {
    of[row] = rises(before.model_points[row], after.model_points[row]) ? 1 : 0;
    rows += of[row];
  }
  return { raised: { kinds: [undefined, stress], of }, rows, annuities: after.annuities };
}
