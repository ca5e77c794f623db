// Works out formulas one path at a time, plainly: for the scalar runtime, for traces and for constants.

import type { Hook } from "../kernel/formulas/hook.ts";
import * as slot from "../kernel/formulas/slots.ts";
import type { Knots } from "./keys.ts";
import { FAULT_BASE, type Formula, type Program, type Read, type Tree } from "./tree.ts";

/** Linear between the knots, and flat outside them. */
function interpolate(knots: Knots, x: number): number {
  const above = knots.findIndex(([knot]) => x < knot);
  if (above <= 0) return knots[above === 0 ? 0 : knots.length - 1][1];
  const [[x0, y0], [x1, y1]] = [knots[above - 1], knots[above]];
  return y0 + ((x - x0) / (x1 - x0)) * (y1 - y0);
}

const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);
const finite = (x: number): number => (Number.isFinite(x) ? x : Number.NaN);

const OPERATIONS: Readonly<Record<string, (...args: number[]) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => (b === undefined ? -a : a - b),
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
  "<": (a, b) => Number(a < b),
  "<=": (a, b) => Number(a <= b),
  ">": (a, b) => Number(a > b),
  ">=": (a, b) => Number(a >= b),
  "=": (a, b) => Number(a === b),
  "!=": (a, b) => Number(a !== b),
  not: (a) => Number(a === 0),
  min: Math.min,
  max: Math.max,
  abs: Math.abs,
  exp: Math.exp,
  ln: Math.log,
  sqrt: Math.sqrt,
  clamp,
  ramp: (x, from, to) => clamp(finite(finite(x - from) / finite(to - from)), 0, 1),
};

/**
 * The value of a tree, or NaN if any step of it is not finite. `if` works out only the branch that it takes, and
 * `and` and `or` stop as soon as they know their answer. Any number but 0 is true.
 */
export function evaluate(tree: Tree, read: (input: Read) => number): number {
  if (tree.kind === "constant") return tree.value;
  if (!("args" in tree)) return finite(read(tree));
  const argument = (i: number): number => evaluate(tree.args[i], read);
  const first = argument(0);
  if (Number.isNaN(first)) return first;
  if (tree.kind === "table") return interpolate(tree.knots, first);
  if (tree.name === "if") return argument(first === 0 ? 2 : 1);
  if (tree.name === "and") return first === 0 ? 0 : Math.abs(Math.sign(argument(1)));
  if (tree.name === "or") return first === 0 ? Math.abs(Math.sign(argument(1))) : 1;
  const args = tree.args.map((_, i) => (i === 0 ? first : argument(i)));
  return args.some(Number.isNaN) ? Number.NaN : finite(OPERATIONS[tree.name](...args));
}

/** Is told of each value that a formula gives, before its bounds. `point` is 0 for a rule of the whole fund. */
export type Watcher = (formula: Formula, point: number, value: number, read: (input: Read) => number) => void;

/** What the scalar kernel calls in place of compiled code. */
export function interpreter({ formulas }: Program, pointCount: number, watch?: Watcher): Hook {
  return (step, frame, points) => {
    const memories: [number, number][] = [];
    for (const [place, formula] of formulas.entries()) {
      if (formula.step !== step) continue;
      for (let point = 0; point < (formula.ofPoints ? pointCount : 1); point++) {
        const read = (input: Read): number =>
          input.kind === "slot"
            ? frame[input.index]
            : points[input.index * pointCount + point] + (input.grows ? frame[slot.ELAPSED] : 0);
        const value = evaluate(formula.tree, read);
        watch?.(formula, point, value, read);
        if (Number.isNaN(value)) frame[slot.FAULT] ||= (frame[slot.ELAPSED] + 1) * FAULT_BASE + place + 1;
        if (formula.ofPoints) points[formula.output * pointCount + point] = value;
        else memories.push([formula.output, value]);
      }
    }
    // Memories move all at once, so that each reads the others' values of last year.
    for (const [index, value] of memories) frame[index] = value;
  };
}
