import { canonicalJson, sha256 } from "../../../io/hash.ts";
import type { FundResource, RunResource } from "../common/resources.ts";
import { partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";

export interface FundRecord extends FundResource {
  /** The date of the calibration's curve and when it was seen in force, so that a late delivery cannot bring an older one back. */
  readonly calibrated_on: string;
}

export const fundKey = (fund: string) => ({ pk: partitions.funds, sk: fund });
export const findFund = (fund: string) => table.get<FundRecord>(fundKey(fund));
export const allFunds = () => table.all<FundRecord>(partitions.funds);

/** The same for a registration and for every run of it. */
export function inputsOf({ study, command = "run", settings, curve }: FundResource | RunResource): string {
  const inputs = [study, settings, curve?.country ?? null, curve?.volatility_adjustment ?? null];
  // Stored batches hold this hash for `run` with no command in it.
  return sha256(canonicalJson(command === "run" ? inputs : [...inputs, command]));
}

/** Does nothing if the fund has since been registered anew, or calibrated on a later curve. */
export async function noteCalibration(
  { id, registered_at }: FundRecord,
  calibrated_on: string,
  calibration: FundResource["calibration"],
): Promise<void> {
  await table.update(fundKey(id), {
    set: { calibration, calibrated_on },
    whenOneOf: { registered_at: [registered_at] },
    whenAtMost: { calibrated_on },
  });
}
