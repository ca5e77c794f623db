import { SIMULATION_LIMITS } from "../../capital/simulation.ts";
import { onlyIf, setting } from "../common/setting.ts";
import { lang, paths, pooling, previous, regime, SCR_METHOD, seed, threads } from "../common/settings.ts";

export const SETTINGS = {
  paths: setting({ ...paths("risk-neutral paths for each shock"), usedIf: ({ precision }) => precision === undefined }),
  precision: setting<number>({
    help: "in place of --paths: add paths until the SCR's 95% interval is within this share of it",
    placeholder: "share",
    quantity: { unit: "decimal", allowed: SIMULATION_LIMITS.tolerance },
  }),
  regime,
  compare: setting<boolean>({
    help: "show both regimes of the standard formula and the nested SCR side by side",
    default: false,
  }),
  measures: setting<boolean>({
    help: "also give the figures without the volatility adjustment and the transitional, as a study with own_funds always does",
  }),
  bridge: setting<boolean>({ help: "go from the 2016 regime's ratio to that of 2027, one change of rule at a time" }),
  pooling,
  seed,
  threads,
  ...onlyIf(({ compare }) => compare === true, SCR_METHOD, "The nested SCR, with --compare:"),
  max_paths: setting({
    ...SCR_METHOD.max_paths,
    help: "the most inner paths that --precision, or the adaptive method, may project",
    usedIf: ({ precision, compare, method }) => precision !== undefined || (compare === true && method === "adaptive"),
  }),
  lang,
  previous,
};
