// What `roll` and `plan` share: finding a scenario by its name, and checking the studies that it leads to.

import { knownScenarios, type PlanScenario } from "../../capital/plan/business-plan.ts";
import { InputError } from "../../errors.ts";
import { quote } from "../../io/diagnostics.ts";
import { canonicalJson } from "../../io/hash.ts";
import { suggest } from "../../io/suggest.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import { readStudy } from "../../study/read-study.ts";

export function scenarioNamed({ plan }: Snapshot, name: string): PlanScenario {
  const known = knownScenarios(plan);
  const found = known.get(name);
  if (found) return found;
  const message = `There is no scenario ${quote(name)}.`;
  throw new InputError([{ key: "scenario", message, remedy: suggest(name, [...known.keys()]) }]);
}

/** A rolled study as any command would read it. A stress can take it where no study may be, and is then refused. */
export async function checkedRoll(study: Snapshot, scenario: string, year: number): Promise<Snapshot> {
  const text = Buffer.from(canonicalJson(study));
  try {
    return (await readStudy("snapshot.json", { resolve: (_, name) => name, read: async () => text })).snapshot;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const then = `At the end of year ${year} of the scenario ${quote(scenario)}`;
    const problems = error.problems.map(({ key, message, remedy }) => ({
      key,
      message: `${then}, the study would not be valid. ${message}`,
      remedy: `Soften the scenario, or change the study. ${remedy}`,
    }));
    throw new InputError(problems);
  }
}
