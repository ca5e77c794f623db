import { ALLOCATION_LIMITS, DEFAULT_FRONTIER, OBJECTIVES, type Objective } from "../../allocation/fund/problem.ts";
import { ALGORITHMS, type Algorithm } from "../../allocation/programme/programme.ts";
import { SCR_BASES } from "../../capital/sensitivity/figures.ts";
import { onlyIf, setting } from "../common/setting.ts";
import { assessment, count, lang, seed, threads } from "../common/settings.ts";

export const FUND_SETTINGS = {
  ...onlyIf((_, study) => !("programme" in study), {
    ...assessment(SCR_BASES),
    objective: setting<Objective>({
      help: OBJECTIVES.join(" or "),
      placeholder: "name",
      choices: OBJECTIVES,
      default: "expected_return",
    }),
    ratio: setting<number>({
      help: "the least solvency ratio, such as 180% (default: today's)",
      placeholder: "share",
      quantity: { unit: "decimal", allowed: ALLOCATION_LIMITS.ratio },
    }),
    frontier: count(ALLOCATION_LIMITS.frontier, "points of the efficient frontier", DEFAULT_FRONTIER),
  }),
  seed,
  threads,
};

export const PROGRAMME_SETTINGS = {
  algorithm: setting<Algorithm>({
    help: "for a five-class programme: branch-and-bound (the default) or genetic",
    placeholder: "name",
    choices: ALGORITHMS,
    usedIf: (_, study) => "programme" in study,
  }),
  seed,
  lang,
};
