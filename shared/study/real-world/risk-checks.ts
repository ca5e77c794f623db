import { DEFAULT_CURRENCY } from "../../capital/standard-formula/assumptions.ts";
import type { Fault } from "../../io/diagnostics.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { type CreditParameters, isRandom } from "../../scenarios/credit/parameters.ts";
import { NAMED_RISKS } from "../../scenarios/real-world/risk-laws.ts";
import type { Check, DraftSnapshot } from "../common/check.ts";

type Keys = Pick<DraftSnapshot, "models" | "real_world">;

const isCode = (currency: string): boolean => /^[A-Z]{3}$/.test(currency);

/** The names that a copula may join beside the markets': the fixed ones, and the study's currencies. */
export const riskNames = (laws: Keys["real_world"]): string[] => [
  ...NAMED_RISKS,
  ...Object.keys(laws?.currencies ?? {}).filter(isCode),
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

export const risksAreSound: Check = ({ real_world: laws, standard_formula: given }, report) => {
  for (const code of Object.keys(laws?.currencies ?? {})) {
    const refuse = (message: string, remedy: string) => report(["real_world", "currencies", code], { message, remedy });
    if (!isCode(code))
      refuse(`${JSON.stringify(code)} is not a currency code.`, "Give three capital letters, such as USD.");
    else if (code === (given?.currency ?? DEFAULT_CURRENCY))
      refuse(`${code} is the study's own currency.`, "List foreign currencies only.");
  }
  if (laws?.preset)
    report(["real_world", "preset"], {
      message:
        "The preset is a starting point: its laws reproduce the standard formula's shocks, and no data of yours.",
      remedy: "State each law and correlation from your own experience before you file a nested SCR.",
      warning: true,
    });
};
