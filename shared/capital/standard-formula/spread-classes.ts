// The spread stress of a bond line: articles 176, 178 and 180.

import { InputError } from "../../errors.ts";
import type { BondExposure } from "./bond-exposures.ts";
import { DURATION_BANDS } from "./parameters.ts";
import type { Rules } from "./rules.ts";

type Line = Pick<BondExposure, "step" | "duration"> &
  Partial<Pick<BondExposure, "id" | "spread_class" | "spread_stress">>;
type Step = number | "unrated";

/** a + b·(duration − the start of its band) */
function banded([a, b]: readonly (readonly number[])[], years: number): number {
  const band = Math.min(
    DURATION_BANDS.findLastIndex((start) => years > start),
    a.length - 1,
  );
  return a[band] + b[band] * (years - DURATION_BANDS[band]);
}

const corporate = (step: Step, rules: Rules) =>
  rules.get(step === "unrated" ? "spread_unrated" : `spread_step_${Math.min(step, 5) as 0 | 1 | 2 | 3 | 4 | 5}`);

/** Undefined past the bands that nestcap holds. */
function ofSts(senior: boolean, step: Step, years: number, rules: Rules): number | undefined {
  if (step === "unrated") return senior && years <= 5 ? years * rules.get("spread_senior_sts_unrated") : undefined;
  if (!senior) return years <= 5 ? years * rules.get("spread_other_sts")[step] : undefined;
  const [first, second] = rules.get("spread_senior_sts");
  return years <= 10 ? Math.min(years, 5) * first[step] + Math.max(years - 5, 0) * second[step] : undefined;
}

function byClass(kind: Line["spread_class"], step: Step, years: number, rules: Rules): number | undefined {
  if (kind === "senior_sts" || kind === "other_sts") return ofSts(kind === "senior_sts", step, years, rules);
  if (kind === "senior_non_sts" || kind === "other_non_sts" || kind === "resecuritisation")
    return step === "unrated" ? 1 : years * rules.get(`spread_${kind}`)[step];
  if (kind === "covered" && (step === 0 || step === 1)) return banded(rules.get(`spread_covered_step_${step}`), years);
  if (kind === "other_government" && step !== "unrated")
    return step < 2 ? 0 : banded(rules.get(`spread_government_step_${Math.min(step, 5) as 2 | 3 | 4 | 5}`), years);
  return banded(corporate(step, rules), years);
}

/** The share of its value that a line loses. The duration counts as at least 1. */
export function spreadStress({ id, step, duration, spread_class, spread_stress }: Line, rules: Rules): number {
  if (spread_stress !== undefined) return spread_stress;
  if (step === undefined || step === "government") return 0;
  const stress = byClass(spread_class, step, Math.max(duration, 1), rules);
  if (stress !== undefined) return Math.min(stress, 1);
  const rated = step === "unrated" ? "no rating" : `step ${step}`;
  throw new InputError([
    {
      key: "assets.bonds",
      message: `nestcap holds no stress for bond ${JSON.stringify(id)}: ${spread_class}, with ${rated} and a duration of ${duration.toFixed(1)}.`,
      remedy: "Give the line a spread_stress from article 178, or for a look-through name it under spread_stresses.",
    },
  ]);
}
