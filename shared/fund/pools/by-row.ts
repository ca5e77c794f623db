// Each row's own best estimate in the central scenario, for a policy file. The kernel projects the groups, and each row
// then follows the rates of its group. They are its own exactly, unless the fund has more pools than its fine fund has points.

import { SharedArray } from "../../numerics/workspace.ts";
import { centralEconomy, EconomicModel } from "../../scenarios/economic-model.ts";
import { InnerPaths } from "../../scenarios/inner-paths.ts";
import type { SingleFund } from "../company.ts";
import { survivalByYear } from "../life.ts";
import { loadFund } from "../load.ts";
import { cellOf } from "../policies/columns.ts";
import { costsOf } from "../products.ts";
import { tableFor } from "../projector.ts";
import { type Runtime, withSpareRuntime } from "../runtime.ts";
import { firstLapseLaw } from "./first-lapse.ts";
import { inOrder } from "./order.ts";
import { withEveryRowInAGroup } from "./parts.ts";
import { PooledFund } from "./pooled-fund.ts";
import { EMPTYING_RATE, poolsOf } from "./pools.ts";
import { inChunks, livesOf, rowsOf, stressesOf } from "./rows.ts";
import { AMOUNT_COLUMNS, coverOf, named, shocked } from "./sums.ts";
import { reserveFlow, UnitValues } from "./unit-values.ts";
import { FUND_RATES, LAPSE, POINT_RATES, YearlyRates } from "./yearly-rates.ts";

export interface ByRow {
  readonly model_points: ArrayLike<number>;
  readonly annuities: readonly number[];
}

/** The yearly rates of the fund and of each group, on the central path. */
function centralRates(fund: SingleFund, runtime: Runtime) {
  const central = { ...fund, ...centralEconomy(fund) };
  const { horizon } = central;
  const table = tableFor([central], { horizon, capacity: 1 }, runtime);
  const grouped = withEveryRowInAGroup(central);
  const pooled = new PooledFund(central, grouped, false);
  const projection = loadFund(runtime, table, central, true, pooled);
  const paths = new InnerPaths(new EconomicModel(central), table);
  paths.draw({ seed: 0, purpose: "central", index: 0 }, 0, 1, 0);
  paths.startFrom(undefined);
  pooled.prepare();

  const [{ points, part }] = grouped.parts;
  const yearly = FUND_RATES + POINT_RATES * points.length;
  const written = new SharedArray(runtime, "lanes", horizon * yearly);
  runtime.kernel.tracePools(projection, points.length, written.handle);
  const [values, lanes] = [written.values, runtime.kernel.laneCount()];
  const ofFund = new Float64Array(horizon * FUND_RATES);
  const ofGroups = new Float64Array(part.groups.count * horizon * POINT_RATES);
  for (let t = 0; t < horizon; t++) {
    for (let k = 0; k < FUND_RATES; k++) ofFund[t * FUND_RATES + k] = values[(t * yearly + k) * lanes];
    for (const [i, { stream, group, point }] of points.entries()) {
      // Where withdrawals may empty the reserve, premiums alone decide whether the dynamic lapse applies.
      const refilled = stream === "premiums" && (point.partial_surrender ?? 0) >= EMPTYING_RATE;
      if (stream !== "savings" && !refilled) continue;
      for (let k = 0; k < POINT_RATES; k++)
        ofGroups[(group * horizon + t) * POINT_RATES + k] =
          values[(t * yearly + FUND_RATES + POINT_RATES * i + k) * lanes];
    }
  }
  const count = fund.liabilities.annuities?.length ?? 0;
  const own = new SharedArray(runtime, "lanes", points.length + count);
  runtime.kernel.readContracts(projection, own.handle);
  const annuities = Array.from({ length: count }, (_, i) => own.values[(points.length + i) * lanes]);
  return { annuities, ofFund, ofGroups, groupOf: grouped.groupOf, opening: pooled.opening };
}

/** As the kernel's `Contract.bestEstimate`. Every row must have the same stress, if any. */
export function bestEstimateByRow(fund: SingleFund): ByRow {
  const { liabilities, horizon } = fund;
  const { annuities, ofFund, ofGroups, groupOf, opening } = withSpareRuntime((runtime) => centralRates(fund, runtime));
  const policies = rowsOf(liabilities);
  const [stress] = stressesOf(liabilities).kinds;
  const { lapse: factor = 1, mass_lapse: leaving = 0 } = stress ?? {};
  const { rows, groups, lives, column } = inOrder(policies, poolsOf(fund).of, groupOf);
  const survival = Float64Array.from(
    livesOf(policies).kinds.flatMap((life) => survivalByYear(liabilities, { ...life, stress }, horizon)),
  );
  for (let at = LAPSE; at < ofGroups.length; at += POINT_RATES) ofGroups[at] = shocked(ofGroups[at], factor);
  const firstLapse = opening && firstLapseLaw(fund, opening);
  const values = new Float64Array(policies.rows);
  const products = liabilities.products && policies.texts("product");
  const costsByName = new Map(Array.from(new Set(products?.values), (name) => [name, costsOf(liabilities, name)]));
  const rates = new YearlyRates(fund, ofFund, ofGroups);
  const unit = new UnitValues(rates, survival);
  const cover = coverOf(policies, horizon);

  inChunks(AMOUNT_COLUMNS.map(policies.numbers).map(column), rows.length, (first, length, chunk) => {
    const cells = named(chunk);
    const { reserve: reserves, policies: counts, maturity: maturities, last_credited_rate: lastRates } = cells;
    const { surrender_penalty: penalties, partial_surrender: partials } = cells;
    const { premium: premiums, premium_term: terms, entry_loading: entries } = cells;
    const { unit_linked_reserve: units, unit_linked_loading: unitLoadings, death_floor: floors } = cells;
    const { guarantee, interimBonus, reserveCost, policyCost, levy, growth, linkedGrowth, linkedCost, deflator } =
      rates;
    const lapses = firstLapse?.(cells.seniority, lastRates, reserves, length);
    for (let i = 0; i < length; i++) {
      const row = rows[first + i];
      const notWithdrawn = 1 - shocked(partials[i], factor);
      const costs = products && costsByName.get(cellOf(products, row));
      unit.follow(groups[first + i], lives[first + i], penalties[i], notWithdrawn, costs);

      // Year 1 is the row's own, since its last credited rate acts on it.
      const end = maturities[i] > 0 && maturities[i] <= horizon ? maturities[i] | 0 : horizon + 1;
      const alive = end === 1 ? 0 : survival[lives[first + i] * horizon];
      const inForce = alive * (1 - (lapses ? shocked(lapses[i], factor) : rates.lapse[0]));
      const stays = inForce * notWithdrawn;
      const bonus = interimBonus * Math.max(lastRates[i] - guarantee[0], 0);
      let flow =
        reserves[i] * reserveFlow(alive, stays, penalties[i], guarantee[0], bonus, reserveCost[0], levy[0]) +
        counts[i] * policyCost[0];
      let reserve = reserves[i] * stays * growth[0];
      let later = counts[i] * inForce * unit.ofPolicy[end];
      if (units[i] > 0) {
        const grown = linkedGrowth[0] * (1 - unitLoadings[i]);
        flow += units[i] * (grown * (1 - stays) + linkedCost[0]);
        later += units[i] * grown * stays * unit.ofUnitLinked(unitLoadings[i])[end];
      }
      if (floors[i] > 0)
        later += unit.floorClaims(floors[i], units[i], unitLoadings[i], stays, Math.min(cover(row), end));
      if (premiums[i] > 0) {
        const premium = premiums[i] * inForce;
        const net = premium * (1 - entries[i]);
        const received = premium * (1 - (costs?.premiumCommission ?? 0));
        unit.payFor(terms[i] || horizon);
        flow -= received;
        reserve += net;
        later += net * unit.ofNetPremium[end] - received * unit.ofPremium[end];
      }
      const value = deflator[0] * flow + reserve * unit.ofReserve[end] + later;
      values[row] = leaving * (reserves[i] * (1 - penalties[i]) + units[i]) + (1 - leaving) * value;
    }
  });
  return { model_points: values, annuities };
}
