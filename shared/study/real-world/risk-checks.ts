import type { Fault } from "../../io/diagnostics.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { type CreditParameters, isRandom } from "../../scenarios/credit/parameters.ts";
import { NAMED_RISKS } from "../../scenarios/real-world/risk-laws.ts";
import type { DraftSnapshot } from "../common/check.ts";

type Keys = Pick<DraftSnapshot, "models" | "real_world">;

/** The names that a copula may join beside the markets': the fixed ones, and the study's currencies. */
export const riskNames = (laws: Keys["real_world"]): string[] => [
  ...NAMED_RISKS,
  ...Object.keys(laws?.currencies ?? {}),
];

/** Why a copula cannot join this factor, if it is one that only the real-world year has. */
export function riskFault(name: string, { models, real_world: laws }: Keys): Fault | undefined {
  const risk = NAMED_RISKS.find((known) => known === name);
  if (!risk) return undefined;
  if (laws?.[risk] === undefined || laws[risk] === "off")
    return { message: `The real-world year has no ${risk}.`, remedy: `Add real_world.${risk}, or leave it out here.` };
  const credit = models?.credit;
  if (risk === "default" && isWhole<CreditParameters>(credit) && isRandom(credit))
    return { message: "Defaults follow the credit model's shock.", remedy: "Name credit in place of default." };
  return undefined;
}
