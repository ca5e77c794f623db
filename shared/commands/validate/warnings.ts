import { statusOf } from "../../capital/checks.ts";
import type { ScenarioValidation } from "../../capital/validation.ts";
import { pathsNeeded } from "../../report/verdicts.ts";
import { WORDING } from "./wording.ts";

/** A warning if any test is too loose to find anything, with the paths that would settle them all. */
export function inconclusiveTests({ tests, paths }: ScenarioValidation): string[] {
  const open = tests.filter((test) => statusOf(test) === "inconclusive");
  if (open.length === 0) return [];
  const needed = pathsNeeded(paths, Math.max(...open.map(({ paths_factor = 1 }) => paths_factor)));
  return [WORDING.en.inconclusive(open, needed, paths)];
}
