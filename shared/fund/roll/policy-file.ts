// A policy file, one year on. The kernel projects its exact pools, and each row then takes its pool's rates.

import type { SingleFund } from "../company.ts";
import type { Liabilities, ModelPoint } from "../fund.ts";
import type { Projection } from "../kernel/projection.ts";
import { survivalByYear } from "../life.ts";
import { idMaker } from "../lines.ts";
import { cellOf } from "../policies/columns.ts";
import { modelPointsOf } from "../policies/policies.ts";
import { isPolicyFile, MOST_LISTED_ROWS, type PolicyFile } from "../policies/policy-file.ts";
import { rewrittenPolicies } from "../policies/rewrite.ts";
import { firstLapseLaw } from "../pools/first-lapse.ts";
import { isPooled } from "../pools/levels.ts";
import { exactly } from "../pools/parts.ts";
import { PooledFund } from "../pools/pooled-fund.ts";
import { poolsOf } from "../pools/pools.ts";
import { inChunks, livesOf, rowsOf } from "../pools/rows.ts";
import { AMOUNT_COLUMNS } from "../pools/sums.ts";

export class PooledYear {
  readonly pooled: PooledFund;
  private readonly fund: SingleFund;
  private readonly exact: ReturnType<typeof exactly>;

  /** Undefined for a fund that is rolled row by row. */
  static of(fund: SingleFund): PooledYear | undefined {
    return isPolicyFile(fund.liabilities.model_points) && isPooled(fund) ? new PooledYear(fund) : undefined;
  }

  private constructor(fund: SingleFund) {
    this.fund = fund;
    this.exact = exactly(fund, poolsOf(fund));
    this.pooled = new PooledFund(fund, this.exact, false);
  }

  /** The rows in force once `projection` has gone through the year, and those then `written`. */
  rolled(projection: Projection, written: readonly ModelPoint[]): Liabilities["model_points"] {
    const { liabilities } = this.fund;
    const policies = rowsOf(liabilities);
    const { counts, reserves, credited, inForce, units, floors } = this.closing(projection);
    const [age, seniority, maturity, premium, term, linked, floor] = [
      "age",
      "seniority",
      "maturity",
      "premium",
      "premium_term",
      "unit_linked_reserve",
      "death_floor",
    ]
      .map(policies.numbers)
      .map((column) => (row: number) => (column ? cellOf(column, row) : NaN));
    // A premium is stated for the policies in force on the valuation date.
    const laterPremium = (row: number) => (term(row) === 1 ? NaN : premium(row) * inForce[row]);
    const changed = {
      policies: (row: number) => counts[row],
      age: (row: number) => age(row) + 1,
      seniority: (row: number) => seniority(row) + 1,
      reserve: (row: number) => reserves[row],
      last_credited_rate: (row: number) => credited[row],
      death_floor: (row: number) => (floor(row) ? floors[row] : floor(row)),
      maturity: (row: number) => (maturity(row) > 1 ? maturity(row) - 1 : NaN),
      premium: laterPremium,
      premium_term: (row: number) => (Number.isNaN(laterPremium(row)) ? NaN : term(row) - 1),
      unit_linked_reserve: (row: number) => (Number.isNaN(units[row]) ? linked(row) : units[row]),
    };

    const kept: number[] = [];
    for (let row = 0; row < policies.rows; row++)
      if (counts[row] || reserves[row] || units[row] || laterPremium(row)) kept.push(row);
    const ids = written.length > 0 ? policies.texts("id") : undefined;
    const newId = idMaker(ids ? kept.map((row) => ({ id: cellOf(ids, row) ?? "" })) : []);
    const added = written.map((point) => ({ ...point, id: newId(point.id) }));
    // A study needs one row, even when every policy has left.
    if (kept.length + added.length === 0) kept.push(0);
    const model_points = rewrittenPolicies(liabilities.model_points as PolicyFile, { kept, changed, added });
    return model_points.rows > MOST_LISTED_ROWS ? model_points : modelPointsOf({ model_points });
  }

  /** By row: what the kernel would have left, had it projected that row. `units` is NaN where there are none. */
  private closing({ start: { points }, accounts }: Projection) {
    const { fund, exact, pooled } = this;
    const policies = rowsOf(fund.liabilities);
    const [counts, reserves, credited, inForce, units, floors] = Array.from(
      { length: 6 },
      () => new Float64Array(policies.rows),
    );
    const [lives, poolOf] = [livesOf(policies), poolsOf(fund).of];
    const survival = lives.kinds.map((life) => survivalByYear(fund.liabilities, life, 1)[0]);
    const firstLapse = pooled.opening && firstLapseLaw(fund, pooled.opening);
    const tabled = exact.parts[0]?.points ?? [];
    const savings = tabled.flatMap(({ stream }, i) => (stream === "savings" ? points[i] : []));
    let nextAlone = tabled.length;

    inChunks(AMOUNT_COLUMNS.map(policies.numbers), policies.rows, (first, length, cells) => {
      const [reserve, count, premium, linked, maturity, , , partial, , entry, linkedLoading] = cells;
      const [lastRate, seniority] = cells.slice(-2);
      const lapses = firstLapse?.(seniority, lastRate, reserve, length);
      for (let i = 0, row = first; i < length; i++, row++) {
        const group = exact.groupOf[poolOf[row]];
        const point = group < 0 ? points[nextAlone++] : savings[group];
        credited[row] = point.creditedRate;
        if (group < 0) {
          const { contract } = point;
          counts[row] = point.policies;
          reserves[row] = point.reserve;
          inForce[row] = contract?.inForce ?? 1;
          units[row] = contract?.unitLinked ? contract.unitLinkedReserve : NaN;
          floors[row] = contract?.deathFloor ?? 0;
          continue;
        }
        const lapse = lapses ? lapses[i] : (point.pool?.lapseRate ?? 0);
        inForce[row] = maturity[i] === 1 ? 0 : survival[lives.of[row]] * (1 - lapse);
        const stays = inForce[row] * (1 - partial[i]);
        const growth = 1 + point.creditedRate - fund.tax.social_levy * Math.max(point.creditedRate, 0);
        counts[row] = count[i] * inForce[row];
        reserves[row] = reserve[i] * stays * growth + premium[i] * inForce[row] * (1 - entry[i]);
        units[row] = linked[i] > 0 ? linked[i] * accounts.unitLinkedGrowth * (1 - linkedLoading[i]) * stays : NaN;
      }
    });
    return { counts, reserves, credited, inForce, units, floors };
  }
}
