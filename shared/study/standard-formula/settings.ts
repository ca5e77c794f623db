import { REGIMES, type Regime } from "../../capital/standard-formula/parameters.ts";
import { InputError, type Problem } from "../../errors.ts";
import { quote } from "../../io/diagnostics.ts";
import { isBlock } from "../../io/yaml/fields.ts";
import type { SteeringSettings } from "../common/sensitivity-keys.ts";
import type { Snapshot } from "../common/snapshot.ts";
import { checkSimulation } from "../simulation/checks.ts";
import { checkSteering, STEERING_SETTINGS } from "../steering/settings.ts";

/** The settings of `standard-formula` that are no keys of a study. */
export type FormulaSettings = {
  readonly regime?: Regime;
  /** Also work out the other regime and the nested SCR. */
  readonly compare?: boolean;
};

export type RunSettings = Snapshot["simulation"] & FormulaSettings & SteeringSettings;

/** Checks the flags or options of any command that simulates. `name` spells a key as the user typed it. */
export function checkRunSettings(options: unknown, name: (key: string) => string): RunSettings {
  if (!isBlock(options)) return checkSimulation(options, name);
  const { regime: named, compare, ...others } = options;
  const problems: Problem[] = [];
  const regime = REGIMES.find((known) => known === named || Number(known) === named);
  if (named !== undefined && !regime)
    problems.push({ key: name("regime"), message: `${quote(named)} is not a regime.`, remedy: "Give 2016 or 2027." });
  if (compare !== undefined && typeof compare !== "boolean")
    problems.push({
      key: name("compare"),
      message: `${quote(compare)} is neither true nor false.`,
      remedy: "Give true or false.",
    });
  const noting = <T>(check: () => T): T | undefined => {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
      return undefined;
    }
  };
  const rest = Object.entries(others).filter(([key]) => !STEERING_SETTINGS.some((own) => own === key));
  const simulation = noting(() => checkSimulation(Object.fromEntries(rest), name));
  const steering = noting(() => checkSteering(others, name));
  if (problems.length > 0) throw new InputError(problems);
  return { ...simulation, ...steering, ...(regime && { regime }), ...(compare === true && { compare }) };
}
