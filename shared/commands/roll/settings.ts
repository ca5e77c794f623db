import { SCR_BASES, type ScrBasis } from "../../capital/sensitivity/figures.ts";
import { onlyIf, setting } from "../common/setting.ts";
import { assessment, count, lang, seed, threads } from "../common/settings.ts";
import { SETTINGS as PLAN } from "../plan/settings.ts";

const valuation = assessment<ScrBasis>(SCR_BASES);

export const SETTINGS = {
  scenario: setting<string>({
    help: "one of the study's plan.scenarios, or a stress that comes with nestcap",
    placeholder: "name",
    default: "base",
  }),
  years: count([1, 50], "years to roll", 1),
  same_end: setting<boolean>({ help: "keep the projection's end date, instead of its length", default: false }),
  ...onlyIf(
    (_, study) => Reflect.get(study, "plan")?.capital_policy !== undefined,
    {
      seed,
      ...valuation,
      scr: setting<ScrBasis>({ ...valuation.scr, default: "standard-formula" }),
      regime: PLAN.regime,
    },
    "With a capital policy, each valuation:",
  ),
  threads,
  lang,
};
