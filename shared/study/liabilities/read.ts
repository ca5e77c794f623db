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
  // The lapse table says whether products matter, so it is read first. Among the inputs, it still follows the policies.
  const { inputs, keptColumn: by } = closing.readContext;
  const before = inputs.length;
  const lapses = await structuralLapse(closing, keys.structural_lapse);
  const lapseFile = inputs.splice(before);
  const labels = { byProduct: Boolean(keys.products || lapses.lapse_layout?.products || !lapses.structural_lapse), by };
  const tables = {
    model_points:
      keys.model_points === undefined
        ? []
        : await readModelPoints(closing, keys.model_points, mortality, keys.unit_linked !== undefined, own, labels),
    ...(keys.annuities !== undefined && { annuities: await readAnnuities(closing, keys.annuities, mortality, labels) }),
    ...mortality.conclude(),
    ...lapses,
    ...(by !== undefined && { grouped_by: by }),
    dynamic_lapse: dynamicLapse(keys.dynamic_lapse),
  };
  inputs.push(...lapseFile.filter(({ file }) => !inputs.some((input) => input.file === file)));
  return { ...(keys as Omit<typeof keys, "annuities">), ...tables };
}
