import { each, type Int, type Lane } from "../../numerics/lanes.ts";
import { ENTRY_LOADING, FLOOR_DEATHS, FLOOR_DRIFT, LOADING, PENALTY, type Pool, PREMIUM, poolValue } from "./pool.ts";
import type { ModelPoint } from "./state.ts";

/** Before step b: gives a pool's point its terms for the year. Returns its lapse rate, given that of its own law. */
export function openPool(point: ModelPoint, pool: Pool, elapsed: Int, lapseRate: Lane): Lane {
  point.loading = poolValue(pool, elapsed, LOADING);
  const contract = point.contract;
  if (contract) {
    contract.unitLinkedLoading = point.loading;
    contract.surrenderPenalty = poolValue(pool, elapsed, PENALTY);
    contract.premium = poolValue(pool, elapsed, PREMIUM);
    contract.entryLoading = poolValue(pool, elapsed, ENTRY_LOADING);
    if (contract.floorTerm > 0) {
      // Some of a pool's policies mature in any year, so its survival rate never gives its deaths.
      contract.floorMaturity = elapsed + 1;
      contract.deathRateAtMaturity = poolValue(pool, elapsed, FLOOR_DEATHS);
      contract.deathFloor *= poolValue(pool, elapsed, FLOOR_DRIFT);
    }
  }
  pool.lapseRate = elapsed === 0 && pool.firstLapse >= 0 ? each(pool.tables[pool.firstLapse]) : lapseRate;
  return pool.lapseRate;
}
