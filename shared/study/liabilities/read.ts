import type { Liabilities } from "../../fund/fund.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import type { Closing } from "../common/extract.ts";
import { Mortality } from "../mortality/read.ts";
import { dynamicLapse, structuralLapse } from "./lapses.ts";
import { readAnnuities, readModelPoints } from "./policies.ts";
import type { LiabilityKeys } from "./schema.ts";

/** `own` names the further columns of the model points that the fund's rules read. */
export async function readLiabilities(
  closing: Closing,
  liabilities: LiabilityKeys,
  own: readonly string[],
): Promise<Draft<Liabilities>> {
  if (!liabilities) return null;
  const { mortality_tables: others, ...keys } = liabilities;
  const mortality = await Mortality.read(closing, keys.mortality, others);
  const tables = {
    model_points:
      keys.model_points === undefined
        ? []
        : await readModelPoints(closing, keys.model_points, mortality, keys.unit_linked !== undefined, own),
    ...(keys.annuities !== undefined && { annuities: await readAnnuities(closing, keys.annuities, mortality) }),
    ...mortality.conclude(),
    structural_lapse: await structuralLapse(closing, keys.structural_lapse),
    dynamic_lapse: dynamicLapse(keys.dynamic_lapse),
  };
  return { ...(keys as Omit<typeof keys, "annuities">), ...tables };
}
