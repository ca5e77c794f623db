import { column, type Formulas } from "../kernel/formulas/formulas.ts";
import { ELAPSED } from "../kernel/formulas/slots.ts";
import { interpreter } from "../rules/interpret.ts";
import { type Formula, type Program, type Read, readsOf } from "../rules/tree.ts";
import type { ExplainedRule } from "./explained-year.ts";

interface Entry {
  readonly inputs: Map<string, number>;
  value: number;
  weight: number;
  /** The one model point that the entry is of. */
  point?: number;
}

/** Records what the scalar kernel's formulas read and give. Nothing is recorded after the first failure. */
export class RuleLog {
  /** The year in which a formula failed. */
  failedIn?: number;
  /** Each model point's weight in this year's means. */
  weights: readonly number[] = [];
  private readonly formulas: Formulas;
  private readonly reads: ReadonlyMap<Formula, readonly Read[]>;
  private readonly followed?: number;
  private entries = new Map<Formula, Entry>();

  constructor(formulas: Formulas, program: Program, followed?: number) {
    this.formulas = formulas;
    this.followed = followed;
    const distinct = ({ tree }: Formula) => [...new Map(readsOf(tree).map((read) => [read.name, read])).values()];
    this.reads = new Map(program.formulas.map((formula) => [formula, distinct(formula)]));
    formulas.hook = interpreter(program, formulas.pointCount, (...call) => this.record(...call));
    // The kernel then writes back every value as its bounds leave it.
    formulas.counting = true;
  }

  private record(formula: Formula, point: number, value: number, read: (input: Read) => number): void {
    if (this.failedIn !== undefined) return;
    const failed = Number.isNaN(value);
    const alone = formula.ofPoints && (failed || this.followed !== undefined);
    if (failed) this.failedIn = this.formulas.frame[ELAPSED] + 1;
    else if (alone && point !== this.followed) return;
    const weight = formula.ofPoints && !alone ? this.weights[point] : 1;
    const entry = (!alone && this.entries.get(formula)) || { inputs: new Map(), value: 0, weight: 0 };
    for (const input of this.reads.get(formula) ?? [])
      entry.inputs.set(input.name, (entry.inputs.get(input.name) ?? 0) + weight * read(input));
    entry.value += weight * value;
    entry.weight += weight;
    this.entries.set(formula, alone ? { ...entry, point } : entry);
  }

  /** The rules that have acted since the last call, in their order. */
  take(idOf: (point: number) => string): ExplainedRule[] {
    const { formulas, weights, entries } = this;
    this.entries = new Map();
    return [...entries].map(([{ key, ofPoints, output }, { inputs, value, weight, point }]) => {
      const values = ofPoints ? column(formulas, output) : formulas.frame.subarray(output);
      const isMean = ofPoints && point === undefined;
      const used = isMean ? weights.reduce((sum, share, i) => sum + share * values[i], 0) / weight : values[point ?? 0];
      return {
        rule: key,
        inputs: Object.fromEntries([...inputs].map(([name, sum]) => [name, sum / weight])),
        value: Number.isNaN(value) ? null : value / weight,
        used: Number.isFinite(used) ? used : null,
        ...(point !== undefined && { model_point: idOf(point) }),
      };
    });
  }
}
