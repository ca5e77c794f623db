// The settings that several commands share.

import type { ScrBasis } from "../../capital/sensitivity/figures.ts";
import {
  DEFAULT_SIMULATION as DEFAULTS,
  SIMULATION_LIMITS as LIMITS,
  LSMC_DEFAULTS as LSMC,
  SCR_METHODS,
  type ScrMethod,
} from "../../capital/simulation.ts";
import { REGIMES, type Regime, regimeOn } from "../../capital/standard-formula/parameters.ts";
import { LANGUAGES, type Language } from "../../report/wording/language.ts";
import { numeric, onlyIf, type Setting, setting } from "./setting.ts";

export const count = (allowed: readonly [number, number], help: string, usual?: number): Setting<number> => ({
  help,
  placeholder: "n",
  quantity: { unit: "whole", allowed },
  default: usual,
});

export const paths = (help: string) => count(LIMITS.paths, help, DEFAULTS.paths);

export const seed = setting({ ...count(LIMITS.seed, "seed of the random numbers", DEFAULTS.seed), unrecorded: true });

export const threads = setting({
  ...count(LIMITS.threads, "threads to use; results do not depend on it (default: every core)"),
  unrecorded: true,
});

export const pooling = setting<"on" | "off">({
  help: "off projects every row of the model points on its own, as a check",
  placeholder: "on|off",
  choices: ["on", "off"],
});

export const lang = setting<Language>({
  help: "the language of the report and the workbook (default: en)",
  placeholder: LANGUAGES.join("|"),
  choices: LANGUAGES,
  unrecorded: true,
});

export const previous = setting<string>({
  help: "the last closing, for the report's first page: a folder that --out wrote, or its result.json",
  placeholder: "dir",
  check: async () => ({
    check(given, report) {
      if (typeof given !== "string" || given === "")
        report([], { message: "It names no result.", remedy: "Name a folder." });
      return given;
    },
  }),
  unrecorded: true,
  only: "locally",
});

/** They choose and size the method of the nested SCR. */
export const SCR_METHOD = {
  method: setting<ScrMethod>({
    help: "adaptive, nested, accelerated or lsmc",
    placeholder: "name",
    choices: SCR_METHODS,
    default: DEFAULTS.method,
  }),
  ...onlyIf(({ method }) => method === "adaptive", {
    tolerance: setting({
      help: "adaptive: half-width of the 95% interval, over the SCR",
      placeholder: "share",
      quantity: { unit: "decimal", allowed: LIMITS.tolerance },
      default: DEFAULTS.tolerance,
    }),
    max_paths: count(LIMITS.max_paths, "adaptive: the most inner paths to project", DEFAULTS.max_paths),
  }),
  ...onlyIf(({ method }) => method !== "adaptive", {
    outer: count(LIMITS.outer, `the other methods: outer scenarios (default: ${DEFAULTS.outer}; lsmc: ${LSMC.outer})`),
    inner: count(
      LIMITS.inner,
      `the other methods: inner paths for each (default: ${DEFAULTS.inner}; lsmc: ${LSMC.inner})`,
    ),
  }),
};

export const regime = setting<Regime>({
  help: "the standard formula's rules (default: those in force on the valuation date)",
  placeholder: REGIMES.join("|"),
  choices: REGIMES,
  defaultFor: (study) => regimeOn(study.valuation_date),
});

/** They choose the risk-neutral paths from today: the study's own, or those of another generator. */
export const SCENARIO_SOURCE = {
  paths: paths("risk-neutral paths; of a table, all unless this is given"),
  scenarios: setting<string>({
    help: "take the paths from this table, in CSV or Parquet, instead of the study's models",
    placeholder: "file",
    unrecorded: true,
    only: "locally",
  }),
  steps_per_year: setting<number>({
    help: "for a table in the vendor style: 1 for years, 2 for half-years…",
    placeholder: "n",
    parse: numeric,
    unrecorded: true,
    only: "locally",
  }),
  seed,
};

/** For a command that assesses many copies of a fund: which of these SCRs each gets, and how it is valued. */
export function assessment<Basis extends ScrBasis | "none">(bases: readonly (Basis | "nested")[]) {
  const group = "Each valuation:";
  const help = `the SCR: ${bases.join(", ")}`;
  return {
    paths: setting({ ...paths("risk-neutral paths from today"), group }),
    scr: setting<Basis | "nested">({ help, placeholder: "basis", group, choices: bases, default: "nested" }),
    ...onlyIf(({ scr }) => scr === "nested", SCR_METHOD, group),
    ...onlyIf(({ scr }) => scr === "standard-formula", { regime }, group),
    pooling: setting({ ...pooling, group }),
  };
}
