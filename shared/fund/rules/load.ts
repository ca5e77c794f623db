import { RunError } from "../../errors.ts";
import { sum } from "../../numerics/statistics.ts";
import { SharedArray } from "../../numerics/workspace.ts";
import type { ScenarioTable } from "../../scenarios/table.ts";
import type { Fund, ModelPoint } from "../fund.ts";
import * as slot from "../kernel/formulas/slots.ts";
import type { Projection } from "../kernel/projection.ts";
import type { Runtime } from "../runtime.ts";
import { describeFault, RuleFault } from "./fault.ts";
import { movesUnitLinked, type RuleName, type UserRules } from "./keys.ts";
import { link } from "./link.ts";
import { INPUTS, RULES } from "./names.ts";
import { programOf } from "./program.ts";
import { type Formula, readsOf } from "./tree.ts";

function policyValue(point: ModelPoint, name: string): number {
  if (INPUTS.has(name)) return (point[name as keyof ModelPoint] as number | undefined) ?? 0;
  if (point.own && Object.hasOwn(point.own, name)) return point.own[name];
  throw new RunError(`The rules read the column ${name}, which the model point ${point.id} does not have.`);
}

function reads(formulas: readonly Formula[], ...names: string[]): boolean {
  return formulas.some(({ tree }) => readsOf(tree).some(({ name }) => names.includes(name)));
}

const bitsOf = (formulas: readonly Formula[]): number => formulas.reduce((bits, { step }) => bits | (1 << step), 0);

const ignoresStructuralLapses = (formula: Formula): boolean =>
  formula.key.endsWith("lapse_rate") && !reads([formula], "structural_lapse", "standard", "lapse_rate");

/** Compiles a fund's own rules, if it has any, and hands them to the kernel. Its policies are loaded already. */
export function loadRules(
  runtime: Runtime,
  projection: Projection,
  table: ScenarioTable,
  rules: UserRules | undefined,
  loadedPolicies: readonly (ModelPoint & { readonly annuity?: object })[],
): void {
  if (!rules) return;
  const { kernel } = runtime;
  const lanes = kernel.laneCount();
  const program = programOf(rules);
  const { formulas, terms, memories, columns, slots } = program;
  const policies = loadedPolicies.filter((policy) => !policy.annuity);
  const { hook, constants, early } = link(runtime, program, policies.length);

  const frame = new SharedArray(runtime, "lanes", slots + constants.length);
  const points = new SharedArray(runtime, "lanes", (slot.POLICY_COLUMNS + columns.length) * policies.length);
  const write = ({ values }: SharedArray, first: number, numbers: readonly number[]): void => {
    for (const [i, number] of numbers.entries()) values.fill(number, (first + i) * lanes, (first + i + 1) * lanes);
  };
  const writeColumn = (column: number, value: (point: ModelPoint) => number): void =>
    write(points, column * policies.length, policies.map(value));
  const initial = memories.map((name) => rules.memory?.[name].initial ?? 0);
  write(frame, slot.RATES + terms.length, initial);
  write(frame, slots, constants);
  for (const column of [slot.CONTRACT_RATE, slot.GUARANTEED_RATE])
    writeColumn(column, (point) => point.guaranteed_rate);
  for (const [i, name] of columns.entries()) writeColumn(slot.POLICY_COLUMNS + i, (point) => policyValue(point, name));

  const loaded = kernel.addFormulas(
    projection,
    hook,
    bitsOf(formulas),
    bitsOf(early),
    frame.handle,
    points.handle,
    policies.length,
    terms.length,
    memories.length,
    table.prices.groups(table.capacity),
  );
  for (const [i, term] of terms.entries()) kernel.setFormulaRate(loaded, i, table.referenceTerms.indexOf(term));
  const lapse = formulas.filter(({ step }) => step === slot.LAPSE_RATE);
  const weights = formulas.filter(({ key }) => key.endsWith("_weight"));
  kernel.setFormulaInputs(
    projection,
    loaded,
    reads(formulas, "equity_return", "property_return", "inflation"),
    reads(weights, "standard") || reads(formulas, "equity_weight", "property_weight", "cash_weight"),
    reads(formulas, "dynamic_lapse") || reads(lapse, "standard") || (lapse.length === 0 && movesUnitLinked(rules)),
    bitsOf(formulas.filter(ignoresStructuralLapses)),
    rules.lapse_level ?? 1,
    rules.realised_gains !== undefined ||
      reads(formulas, "realised_gains", "income_before_gains", "unrealised_gains", "gains_needed"),
  );
  if (rules.opening) kernel.rollFormulas(loaded, rules.opening.year, rules.opening.competitor_rate);
}

/** Throws a `RuleFault` if a formula was not finite on one of the first `paths` paths last projected. */
export function checkPaths(runtime: Runtime, projection: Projection, rules: UserRules, paths: number): void {
  const faults = runtime.view(runtime.kernel.formulaFaults(projection), paths);
  for (let path = 0; path < paths; path++) if (faults[path] !== 0) throw new RuleFault(rules, faults[path], path);
}

/** The rules of a fund that has been projected for `years` years along one path, as its next snapshot holds them. */
export function rolledRules(
  runtime: Runtime,
  projection: Projection,
  { rules }: Pick<Fund, "rules">,
  years: number,
): UserRules | undefined {
  if (!rules || years === 0) return rules;
  const { terms, memories, slots } = programOf(rules);
  const lanes = runtime.kernel.laneCount();
  const frame = runtime.view(runtime.kernel.formulaFrame(projection), slots * lanes);
  const valueIn = (index: number): number => frame[index * lanes];
  if (valueIn(slot.FAULT) !== 0) {
    const { rule, year } = new RuleFault(rules, valueIn(slot.FAULT), 0);
    const message = describeFault(`rules.${rule}`, (rules.opening?.year ?? 0) + year, " of the years rolled");
    throw new RunError(message, { code: "not-finite" });
  }
  const memory = Object.entries(rules.memory ?? {}).map(([name, { next }]) => [
    name,
    { initial: valueIn(slot.RATES + terms.length + memories.indexOf(name)), next },
  ]);
  return {
    ...rules,
    ...(rules.memory && { memory: Object.fromEntries(memory) }),
    opening: { year: (rules.opening?.year ?? 0) + years, competitor_rate: valueIn(slot.COMPETITOR_RATE) },
  };
}

/** Has the kernel count how often the bounds of a fund's rules bite. Paths must be projected in whole groups. */
export class BoundCounter {
  private readonly runtime: Runtime;
  private readonly counts: Float64Array;
  private readonly points: number;

  constructor(runtime: Runtime, projection: Projection) {
    this.runtime = runtime;
    this.counts = runtime.kernel.countBounds(projection);
    this.points = runtime.kernel.formulaPoints(projection);
  }

  /** For each rule, the shares of its values that were raised and cut, over the `pathYears` since the last call. */
  take(pathYears: number): Record<RuleName, [raised: number, cut: number]> {
    const lanes = this.runtime.kernel.laneCount();
    const counts = this.runtime.view(this.counts, 2 * slot.RULES * lanes);
    const shares = Object.entries(RULES).map(([name, { step, standardColumn }]) => {
      const values = pathYears * (standardColumn === undefined ? 1 : Math.max(this.points, 1));
      const share = (index: number) => sum([...counts.subarray(index * lanes, (index + 1) * lanes)]) / values;
      return [name, [share(2 * step), share(2 * step + 1)]];
    });
    counts.fill(0);
    return Object.fromEntries(shares);
  }
}
