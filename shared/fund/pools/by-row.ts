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
import { simdRuntime } from "../runtime.ts";
import { firstLapseLaw } from "./first-lapse.ts";
import { withEveryRowInAGroup } from "./parts.ts";
import { PooledFund } from "./pooled-fund.ts";
import { EMPTYING_RATE, poolsOf } from "./pools.ts";
import { everyRow, inChunks, livesOf, rowsOf, stressesOf } from "./rows.ts";
import { AMOUNT_COLUMNS, shocked } from "./sums.ts";

export interface ByRow {
  readonly model_points: ArrayLike<number>;
  readonly annuities: readonly number[];
}

/** The order of `tracePools`. */
const [DEFLATOR, EXPENSE_RATE, PER_POLICY, LINKED_GROWTH, LINKED_EXPENSE, EXPENSE_INDEX, FUND_RATES] = Array(7).keys();
const [LAPSE, GUARANTEE, CREDITED, POINT_RATES] = Array(4).keys();

/** The yearly rates of the fund and of each group, on the central path. */
function centralRates(fund: SingleFund) {
  const central = { ...fund, ...centralEconomy(fund) };
  const { horizon } = central;
  const runtime = simdRuntime();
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
  const { annuities, ofFund, ofGroups, groupOf, opening } = centralRates(fund);
  const policies = rowsOf(liabilities);
  const [stress] = stressesOf(liabilities).kinds;
  const { lapse: factor = 1, mass_lapse: leaving = 0 } = stress ?? {};
  const [lives, poolOf] = [livesOf(policies), poolsOf(fund).of];
  const survival = Float64Array.from(
    lives.kinds.flatMap((life) => survivalByYear(liabilities, { ...life, stress }, horizon)),
  );
  for (let at = LAPSE; at < ofGroups.length; at += POINT_RATES) ofGroups[at] = shocked(ofGroups[at], factor);
  const firstLapse = opening && firstLapseLaw(fund, opening);
  const levyRate = fund.tax.social_levy;
  const interimBonus = fund.management.profit_sharing.interim_bonus ?? 0;
  const values = new Float64Array(policies.rows);
  const products = liabilities.products && policies.texts("product");
  const costsByName = new Map(Array.from(new Set(products?.values), (name) => [name, costsOf(liabilities, name)]));

  inChunks(AMOUNT_COLUMNS.map(policies.numbers), everyRow(policies.rows), (chunk, cells) => {
    const [reserves, counts, premiums, units, maturities, , penalties, partials, terms, entries, unitLoadings] = cells;
    const [lastRates, seniorities] = cells.slice(-2);
    for (let i = 0; i < chunk.length; i++) {
      const row = chunk[i];
      const life = lives.of[row] * horizon;
      const penalty = penalties[i];
      const maturity = maturities[i];
      const notWithdrawn = 1 - shocked(partials[i], factor);
      const term = terms[i] || horizon;
      let reserve = reserves[i] * (1 - leaving);
      let count = counts[i] * (1 - leaving);
      let premium = premiums[i] * (1 - leaving);
      let linked = units[i] * (1 - leaving);
      const costs = products && costsByName.get(cellOf(products, row));
      let lastRate = lastRates[i];
      let value = leaving * (reserves[i] * (1 - penalty) + units[i]);
      let own = groupOf[poolOf[row]] * horizon * POINT_RATES;
      const years = maturity > 0 ? Math.min(maturity, horizon) : horizon;
      for (let t = 0, at = 0; t < years; t++, at += FUND_RATES, own += POINT_RATES) {
        const alive = t + 1 === maturity ? 0 : survival[life + t];
        const lapse =
          t === 0 && firstLapse
            ? shocked(firstLapse(row, seniorities[i], lastRate, reserve > 0), factor)
            : ofGroups[own + LAPSE];
        const inForce = alive * (1 - lapse);
        const stays = inForce * notWithdrawn;
        const guarantee = ofGroups[own + GUARANTEE];
        let flow = reserve * ((1 - stays - (alive - stays) * penalty) * (1 + guarantee) + ofFund[at + EXPENSE_RATE]);
        flow += count * ofFund[at + PER_POLICY];
        if (costs)
          flow +=
            reserve * (costs.ofReserve + costs.commission) +
            linked * costs.unitLinkedCommission +
            count * costs.perPolicy * ofFund[at + EXPENSE_INDEX];
        if (interimBonus > 0) flow += reserve * (1 - stays) * interimBonus * Math.max(lastRate - guarantee, 0);
        lastRate = ofGroups[own + CREDITED];
        const levy = lastRate > 0 ? levyRate * lastRate : 0;
        flow += reserve * stays * levy;
        reserve *= stays * (1 + lastRate - levy);
        count *= inForce;
        if (linked > 0) {
          const grown = linked * ofFund[at + LINKED_GROWTH] * (1 - unitLoadings[i]);
          flow += grown * (1 - stays) + linked * ofFund[at + LINKED_EXPENSE];
          linked = grown * stays;
        }
        if (premium > 0 && t < term) {
          premium *= inForce;
          flow -= premium * (1 - (costs?.premiumCommission ?? 0));
          reserve += premium * (1 - entries[i]);
        }
        value += ofFund[at + DEFLATOR] * flow;
      }
      values[row] = value + ofFund[(horizon - 1) * FUND_RATES + DEFLATOR] * (reserve + linked);
    }
  });
  return { model_points: values, annuities };
}
