import { SCR_BASES, type ScrBasis } from "../../capital/sensitivity/figures.ts";
import { onlyIf, setting } from "../common/setting.ts";
import { assessment, count, lang, previous, regime, seed, threads } from "../common/settings.ts";

const RATIO = { unit: "decimal", allowed: [0, 10] } as const;
const valuation = assessment<ScrBasis | "none">([...SCR_BASES, "none"]);

export const SETTINGS = {
  years: count([1, 50], "years to plan (default: what is left of plan.years, or 5)"),
  scenario: setting<string>({
    help: "this scenario alone (default: the study's, or a base case and three stresses)",
    placeholder: "name",
  }),
  ...onlyIf(({ scr }) => scr !== "none", {
    threshold: setting<number>({
      help: "the solvency ratio under which there is a breach (default: thresholds.limit, or 100%)",
      placeholder: "ratio",
      quantity: RATIO,
    }),
  }),
  futures: count([20, 100_000], "also draw this many random futures, for a fan and the chance of a breach"),
  reverse: setting<number>({
    help: "also find the most probable year that takes the solvency ratio to this level",
    placeholder: "ratio",
    quantity: RATIO,
  }),
  seed,
  threads,
  ...valuation,
  scr: setting<ScrBasis | "none">({ ...valuation.scr, default: "standard-formula" }),
  regime: setting({
    ...regime,
    ...valuation.regime,
    help: "the standard formula's rules (default: those in force in each year)",
    defaultFor: undefined,
  }),
  lang,
  previous,
};
