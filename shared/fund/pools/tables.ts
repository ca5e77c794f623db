// A group's sums as the yearly table that the kernel reads: see `../kernel/pool.ts`.

import * as column from "../kernel/pool.ts";
import { FIRST_YEAR, FLOORS, PREMIUMS, SAVINGS, TOKEN, UNIT_LINKED, unshocked } from "./sums.ts";

export type Stream = "savings" | "premiums" | "unitLinked";

export const tableLength = (horizon: number): number => column.POOL_COLUMNS * horizon + 1;

/** a/b, or 0 where nothing is left to divide by. */
export const over = (a: number, b: number): number => (b > 0 ? a / b : 0);

const HELD = { savings: SAVINGS.held, premiums: PREMIUMS.held, unitLinked: UNIT_LINKED.held };

export interface TableOf {
  readonly stream: Stream;
  readonly lapseFactor: number;
  /** True if the point has a token premium in year 1. */
  readonly token: boolean;
}

/** Fills `table` from one group's `sums`. */
export function writeTable(table: Float64Array, sums: Float64Array, horizon: number, of: TableOf): void {
  const { stream } = of;
  const width = sums.length / (horizon + 2);
  const held = HELD[stream];
  const kept = stream === "premiums" ? PREMIUMS.kept : held;
  const firstYear = (horizon + 1) * width + held;
  const alive = sums[firstYear + FIRST_YEAR.alive];
  /** The point's share still in force, but for the lapses that the kernel works out. */
  let inForce = 1;
  let floor = 1;

  for (let t = 0; t < horizon; t++) {
    const [now, next, at] = [t * width, (t + 1) * width, t * column.POOL_COLUMNS];
    const loaded = sums[now + held + SAVINGS.loading];
    const before = sums[now + held] - (stream === "unitLinked" ? loaded : 0);
    const after = sums[next + kept];
    table[at + column.SURVIVAL] = over(t === 0 ? alive : after, before);
    table[at + column.LOADING] = over(loaded, sums[now + held]);
    table[at + column.COUNT_DRIFT] =
      stream === "savings" ? over(sums[next + SAVINGS.policies] * before, sums[now + SAVINGS.policies] * after) : 1;
    if (stream !== "unitLinked") {
      table[at + column.PENALTY] =
        t === 0
          ? over(sums[firstYear + FIRST_YEAR.penalty], sums[firstYear + FIRST_YEAR.leaving])
          : over(sums[next + held + SAVINGS.penalty], after);
    }
    if (stream === "unitLinked" && width > FLOORS.floorBefore) {
      // The year's claims are (Σ q·floor − Σ q·reserve)⁺: one option in place of each row's own.
      const due = sums[now + FLOORS.floorBefore] - sums[next + FLOORS.floorAfter];
      const deaths = over(sums[now + FLOORS.unitsBefore] - sums[next + FLOORS.unitsAfter], before);
      const claimed = due > 0 && deaths * inForce > 0;
      const drift = claimed ? due / (deaths * inForce) / floor : 1;
      table[at + column.FLOOR_DEATHS] = claimed ? deaths : 0;
      table[at + column.FLOOR_DRIFT] = drift;
      floor *= drift;
    }
    inForce *= over(after, before);
    if (stream !== "premiums") continue;
    const gross = sums[next + PREMIUMS.gross];
    table[at + column.PREMIUM] = over(gross, inForce);
    table[at + column.ENTRY_LOADING] = over(gross - sums[next + PREMIUMS.net], gross);
  }
  if (of.token) table[column.PREMIUM] = TOKEN;
  const lapse = alive > 0 ? Math.max(0, 1 - sums[width + kept] / alive) : 0;
  table[column.POOL_COLUMNS * horizon] = unshocked(lapse, of.lapseFactor);
}
