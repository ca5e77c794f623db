// Compiles formulas to WebAssembly that works on two paths at a time, in the kernel's own memory.

import * as slot from "../kernel/formulas/slots.ts";
import * as wasm from "./encoding.ts";
import { type Bytes, get, I32, OP, V128 } from "./encoding.ts";
import type { Knots } from "./keys.ts";
import { FAULT_BASE, type Formula, type Program, readsOf, type Tree } from "./tree.ts";

/** The functions of `kernel/formulas/hook.as.ts`. */
export const IMPORTS = [
  { name: "formulaExp", parameters: [V128] },
  { name: "formulaLn", parameters: [V128] },
  { name: "formulaPower", parameters: [V128, V128] },
  { name: "formulaTable", parameters: [V128, I32, I32] },
];
const [EXP, LN, POWER, TABLE] = IMPORTS.map((_, index) => wasm.call(index));
const COMPARISONS = new Map([
  ["<", OP.less],
  ["<=", OP.atMost],
  [">", OP.greater],
  [">=", OP.atLeast],
  ["=", OP.equal],
  ["!=", OP.unequal],
]);

/** A function's addresses: its two arguments, and where its loop over model points ends. */
const [FRAME, POINT, END] = [0, 1, 2];
const SLOT_BYTES = 16;
/** No input from the kernel is larger, short of an overflow that fails the run anyway. */
const LARGEST_INPUT = 1e60;

/** A local variable. One that `varies` by model point is worked out inside the loop, and the others before it. */
interface Local {
  readonly index: number;
  readonly varies: boolean;
}

/**
 * Both branches of an `if` are worked out, so a failure is a value too: `fault` is not 0 on the paths where a step
 * that counts was not finite. `size` bounds |value|, and is infinite if the value itself may not be finite.
 */
interface Value {
  readonly local: Local;
  readonly size: number;
  readonly fault?: Local;
}

/** The numbers that follow the program's slots in the frame. V8 loads a vector faster than it builds a literal. */
class Constants {
  readonly values: number[] = [];
  private readonly slots = new Map<number | Knots | "-0", number>();
  private readonly first: number;

  constructor(first: number) {
    this.first = first;
  }

  slotOf(constant: number | Knots): number {
    const key = Object.is(constant, -0) ? "-0" : constant;
    const index = this.slots.get(key) ?? this.first + this.values.length;
    if (!this.slots.has(key)) this.values.push(...(typeof constant === "number" ? [constant] : constant.flat()));
    this.slots.set(key, index);
    return index;
  }
}

/** The code of one step of the year. */
class Emitter {
  private readonly before: number[] = [];
  private readonly inLoop: number[] = [];
  /** By their code, so that what a formula repeats is worked out once. */
  private readonly locals = new Map<string, Local>();
  private readonly constants: Constants;
  private readonly pointCount: number;

  constructor(constants: Constants, pointCount: number) {
    this.constants = constants;
    this.pointCount = pointCount;
  }

  /** Every value is worked out before any is stored, which moves the memories all at once. */
  function(formulas: readonly Formula[], places: readonly number[]): Omit<wasm.Exported, "name"> {
    const values = formulas.map(({ tree }) => this.checked(this.value(tree)));
    const [{ ofPoints }] = formulas;
    const anyFault = { index: END + 1, varies: false };
    const reports = values.flatMap(({ fault }, i) =>
      fault ? this.report(ofPoints ? anyFault : fault, places[i]) : [],
    );
    const stores = formulas.flatMap(({ output }, i) => [
      ...get(ofPoints ? POINT : FRAME),
      ...get(values[i].local.index),
      ...wasm.store(SLOT_BYTES * output * (ofPoints ? this.pointCount : 1)),
    ]);
    const vectors = this.locals.size + 1;
    if (!ofPoints) return { vectors, code: [...this.before, ...stores, ...reports] };
    if (this.pointCount === 0) return { vectors, code: [] };

    const [{ fault }] = values;
    const gather = fault ? [...get(anyFault.index), ...get(fault.index), ...OP.or, ...wasm.set(anyFault.index)] : [];
    const advance = (bytes: number, to: number) => [get(POINT), wasm.integer(bytes), wasm.ADD_INTEGERS, wasm.set(to)];
    const body = [this.inLoop, stores, gather, ...advance(SLOT_BYTES, POINT), get(POINT), get(END), wasm.IS_BELOW];
    const code = [this.before, ...advance(SLOT_BYTES * this.pointCount, END), wasm.repeat(body.flat()), reports];
    return { vectors, code: code.flat() };
  }

  /** Notes the year and the formula on the paths that have just failed, unless they had failed before. */
  private report(fault: Local, place: number): Bytes {
    const read = (index: number) => [...get(FRAME), ...wasm.load(SLOT_BYTES * index)];
    const constant = (value: number) => read(this.constants.slotOf(value));
    const code = [read(slot.ELAPSED), constant(FAULT_BASE), OP.multiply, constant(FAULT_BASE + place + 1), OP.add];
    const isNew = [get(fault.index), constant(0), OP.unequal, read(slot.FAULT), constant(0), OP.equal, OP.and];
    const note = [get(FRAME), ...code, read(slot.FAULT), ...isNew, OP.select, wasm.store(SLOT_BYTES * slot.FAULT)];
    return [...get(fault.index), ...OP.anyTrue, ...wasm.when(note.flat())];
  }

  private define(code: Bytes, varies: boolean): Local {
    const key = code.join();
    let local = this.locals.get(key);
    if (!local) {
      local = { index: END + 2 + this.locals.size, varies };
      this.locals.set(key, local);
      (varies ? this.inLoop : this.before).push(...code, ...wasm.set(local.index));
    }
    return local;
  }

  private op(instruction: Bytes, ...operands: Local[]): Local {
    const varies = operands.some((operand) => operand.varies);
    return this.define([...operands.flatMap(({ index }) => get(index)), ...instruction], varies);
  }

  private slot(index: number): Local {
    return this.define([...get(FRAME), ...wasm.load(SLOT_BYTES * index)], false);
  }

  private constant(value: number): Local {
    return this.slot(this.constants.slotOf(value));
  }

  private either(...faults: (Local | undefined)[]): Local | undefined {
    return faults.reduce((all, fault) => (all && fault ? this.op(OP.or, all, fault) : (all ?? fault)), undefined);
  }

  /** For an operation that would hide a value that is not finite, as min does. x − x is 0 only for a finite x. */
  private checked(value: Value): Value {
    if (Number.isFinite(value.size)) return value;
    const { local, fault } = value;
    return { local, size: Number.MAX_VALUE, fault: this.either(fault, this.op(OP.subtract, local, local)) };
  }

  private apply(instruction: Bytes, size: number, ...args: Value[]): Value {
    const local = this.op(instruction, ...args.map((argument) => argument.local));
    return { local, size, fault: this.either(...args.map(({ fault }) => fault)) };
  }

  /** As `value`, but its local is a mask of the paths on which the tree is true. */
  private condition(tree: Tree): Value {
    const { name = "", args = [] } = tree.kind === "call" ? tree : {};
    const comparison = COMPARISONS.get(name);
    if (comparison) return this.apply(comparison, 1, ...args.map((argument) => this.checked(this.value(argument))));
    if (name === "not") return this.apply(OP.not, 1, this.condition(args[0]));
    if (name !== "and" && name !== "or") return this.apply(OP.unequal, 1, this.checked(this.value(tree)), this.of(0));
    const [first, second] = args.map((argument) => this.condition(argument));
    const fault = second.fault && this.op(name === "and" ? OP.and : OP.andNot, second.fault, first.local);
    return this.apply(name === "and" ? OP.and : OP.or, 1, first, { ...second, fault });
  }

  private of(value: number): Value {
    return { local: this.constant(value), size: Math.abs(value) };
  }

  private value(tree: Tree): Value {
    if (tree.kind === "constant") return this.of(tree.value);
    if (tree.kind === "slot")
      return { local: this.slot(tree.index), size: tree.isMemory ? Number.MAX_VALUE : LARGEST_INPUT };
    if (tree.kind === "column") {
      const stored = this.define([...get(POINT), ...wasm.load(SLOT_BYTES * tree.index * this.pointCount)], true);
      return { local: tree.grows ? this.op(OP.add, stored, this.slot(slot.ELAPSED)) : stored, size: LARGEST_INPUT };
    }
    if (tree.kind === "table") {
      const { knots, args } = tree;
      const address = [get(FRAME), wasm.integer(SLOT_BYTES * this.constants.slotOf(knots)), wasm.ADD_INTEGERS];
      const lookUp = [...address.flat(), ...wasm.integer(knots.length), ...TABLE];
      return this.apply(lookUp, LARGEST_INPUT, this.checked(this.value(args[0])));
    }
    const { name, args } = tree;
    if (COMPARISONS.has(name) || ["and", "or", "not"].includes(name))
      return this.apply(OP.and, 1, this.condition(tree), this.of(1));
    if (name === "if") return this.branch(this.condition(args[0]), this.value(args[1]), this.value(args[2]));
    const values = args.map((argument) => this.value(argument));
    const [, second, third] = args.map((argument) => (argument.kind === "constant" ? argument.value : Number.NaN));
    return this.arithmetic(name, values, second, third);
  }

  private branch(condition: Value, a: Value, b: Value): Value {
    const select = (x = this.constant(0), y = this.constant(0)) => this.op(OP.select, x, y, condition.local);
    const fault = this.either(condition.fault, (a.fault || b.fault) && select(a.fault, b.fault));
    return { local: select(a.local, b.local), size: Math.max(a.size, b.size), fault };
  }

  private sum(instruction: Bytes, a: Value, b: Value): Value {
    return this.apply(instruction, a.size + b.size, a, b);
  }

  private product(a: Value, b: Value): Value {
    const size = a.size * b.size;
    return this.apply(OP.multiply, Number.isNaN(size) ? Number.POSITIVE_INFINITY : size, a, b);
  }

  private quotient(a: Value, b: Value, divisor: number): Value {
    const size = divisor && Number.isFinite(divisor) ? a.size / Math.abs(divisor) : Number.POSITIVE_INFINITY;
    return this.apply(OP.divide, size, a, this.checked(b));
  }

  private extreme(instruction: Bytes, ...args: Value[]): Value {
    const checked = args.map((argument) => this.checked(argument));
    return checked.reduce((a, b) => this.apply(instruction, Math.max(a.size, b.size), a, b));
  }

  private clamp(x: Value, low: Value, high: Value): Value {
    return this.extreme(OP.min, this.extreme(OP.max, x, low), high);
  }

  /** `second` and `third` are those arguments if they are constants, and NaN if not. */
  private arithmetic(name: string, args: Value[], second: number, third: number): Value {
    const [a, b, c] = args;
    const unbounded = Number.POSITIVE_INFINITY;
    switch (name) {
      case "+":
        return this.sum(OP.add, a, b);
      case "-":
        return b ? this.sum(OP.subtract, a, b) : this.apply(OP.negate, a.size, a);
      case "*":
        return this.product(a, b);
      case "/":
        return this.quotient(a, b, second);
      case "^":
        return second === 2 ? this.product(a, a) : this.apply(POWER, unbounded, this.checked(a), this.checked(b));
      case "min":
        return this.extreme(OP.min, ...args);
      case "max":
        return this.extreme(OP.max, ...args);
      case "clamp":
        return this.clamp(a, b, c);
      case "ramp": {
        const share = this.quotient(this.sum(OP.subtract, a, b), this.sum(OP.subtract, c, b), third - second);
        return { ...this.clamp(share, this.of(0), this.of(1)), size: 1 };
      }
      case "abs":
        return this.apply(OP.abs, a.size, a);
      case "sqrt":
        return this.apply(OP.sqrt, unbounded, a);
      case "exp":
        return this.apply(EXP, unbounded, this.checked(a));
      case "ln":
        return this.apply(LN, unbounded, this.checked(a));
      default:
        throw new RangeError(`No code is known for ${name}.`);
    }
  }
}

const SAFE = ["+", "-", "*", "min", "max", "clamp", "abs"];
const cannotFail = (tree: Tree): boolean =>
  tree.kind === "call" ? SAFE.includes(tree.name) && tree.args.every(cannotFail) : tree.kind !== "table";

const WEIGHTS = [slot.EQUITY_WEIGHT, slot.PROPERTY_WEIGHT, slot.CASH_WEIGHT];

/**
 * A call costs more than most formulas do. So a formula joins the call for the one before it, if it needs nothing that
 * the kernel works out between the two.
 */
function joins({ step, tree }: Formula, before: Formula | undefined): boolean {
  const names = readsOf(tree).map(({ name }) => name);
  if (!before || names.includes("standard")) return false;
  // The competitor rate is also called alone, at t = 0, when a target that is not finite must not count.
  if (step === slot.TARGET_RATE) return before.step === slot.COMPETITOR_RATE && cannotFail(tree);
  return WEIGHTS.includes(step) && WEIGHTS.includes(before.step) && !names.some((name) => name.endsWith("_weight"));
}

export interface Emitted {
  /** It exports one function for each call, named by the number of its first step. */
  readonly binary: Uint8Array;
  /** They must follow the program's slots in the frame. */
  readonly constants: readonly number[];
  /** The formulas that need no call of their own. */
  readonly early: readonly Formula[];
}

export function emit({ formulas, slots }: Program, pointCount: number): Emitted {
  const constants = new Constants(slots);
  const early = formulas.filter((formula, i) => joins(formula, formulas[i - 1]));
  const functions: wasm.Exported[] = [];
  for (const step of new Set(formulas.map((formula) => formula.step))) {
    const own = formulas.filter((formula) => formula.step === step);
    const places = own.map((formula) => formulas.indexOf(formula));
    const { vectors, code } = new Emitter(constants, pointCount).function(own, places);
    const last = (early.includes(own[0]) && functions.pop()) || { name: String(step), vectors: 0, code: [] };
    functions.push({ name: last.name, vectors: Math.max(last.vectors, vectors), code: [...last.code, ...code] });
  }
  return { binary: wasm.moduleOf(IMPORTS, functions), constants: constants.values, early };
}
