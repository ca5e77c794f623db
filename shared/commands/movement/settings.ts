import { SCR_BASES, type ScrBasis } from "../../capital/sensitivity/figures.ts";
import { onlyIf, setting } from "../common/setting.ts";
import { assessment, count, lang, regime, seed, threads } from "../common/settings.ts";

const valuation = assessment<ScrBasis | "none">([...SCR_BASES, "none"]);

export const SHAPLEY = { exact_up_to: 4, samples: 4 };

export const SETTINGS = {
  order: setting<string>({
    help: "take the causes in this order alone, such as rates,equity,lapses (default: the mean over orders)",
    placeholder: "causes",
  }),
  ...onlyIf(({ order }) => order === undefined, {
    exact_up_to: count([1, 10], "take every order of up to this many causes", SHAPLEY.exact_up_to),
    samples: count([2, 100], "of more causes, draw this many orders, and take each both ways", SHAPLEY.samples),
  }),
  seed,
  threads,
  lang,
  ...valuation,
  scr: setting<ScrBasis | "none">({ ...valuation.scr, default: "standard-formula" }),
  regime: setting({
    ...regime,
    ...valuation.regime,
    help: "the standard formula's rules (default: those in force on each date)",
    defaultFor: undefined,
  }),
};
