// Resolves the names in a fund's formulas, and gives each value its place in the kernel's memory.

import * as slot from "../kernel/formulas/slots.ts";
import { evaluate } from "./interpret.ts";
import { RULE_LIMITS, RULE_NAMES, type RuleName, type UserRules } from "./keys.ts";
import { FUNCTIONS, INPUTS, isOfPoints, isReserved, RULES } from "./names.ts";
import { FormulaError, NAME, namesIn, parseFormula, type Syntax } from "./parse.ts";
import { type Formula, type Program, readsOf, type Tree } from "./tree.ts";

/** A formula as the study states it. A memory's has no `rule`. */
export interface Stated {
  readonly key: string;
  readonly text: string;
  readonly rule?: RuleName;
}

/** Memories come by name, so that nothing depends on the order of a snapshot's keys. */
export function statedFormulas(rules: UserRules): Stated[] {
  const memories = Object.entries(rules.memory ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
  return [
    ...memories.map(([name, { next }]) => ({ key: `memory.${name}.next`, text: next })),
    ...RULE_NAMES.flatMap((rule) => (rules[rule] === undefined ? [] : [{ key: rule, text: rules[rule], rule }])),
  ];
}

const stepOf = (rule?: RuleName): number => (rule ? RULES[rule].step : slot.MEMORIES);
export const actsOnPoints = (rule?: RuleName): boolean => !!rule && RULES[rule].standardColumn !== undefined;
const entryOf = <T>(block: Readonly<Record<string, T>> | undefined, name: string): T | undefined =>
  block && Object.hasOwn(block, name) ? block[name] : undefined;

/** A name that a formula may not read. `known` are those that it may. */
export class UnknownName extends FormulaError {
  readonly unknown: string;
  readonly known: readonly string[];

  constructor(at: number, name: string, known: readonly string[], what = "name") {
    super(at, `The ${what} ${name} is not known.`, "");
    this.unknown = name;
    this.known = known;
  }
}

/** The names that a rule may read, apart from the study's own policy columns. */
export function namesKnownTo(rules: UserRules, rule?: RuleName): string[] {
  const inputs = [...INPUTS].filter(
    ([, input]) => input.from <= stepOf(rule) && (actsOnPoints(rule) || !isOfPoints(input)),
  );
  const own = Object.keys({ ...rules.parameters, ...rules.memory });
  return [...own, ...inputs.map(([name]) => name), ...(rule ? ["standard"] : [])];
}

/** The names that rules of model points read and that nothing defines: they must be columns of the model points. */
export function ownColumns(rules: UserRules | undefined): string[] {
  if (!rules) return [];
  const defined = { ...rules.parameters, ...rules.memory, ...rules.tables };
  const names = RULE_NAMES.filter(actsOnPoints).flatMap((rule) => {
    const text = rules[rule];
    try {
      return typeof text === "string" ? namesIn(parseFormula(text)).map(({ name }) => name) : [];
    } catch (error) {
      if (error instanceof FormulaError) return [];
      throw error;
    }
  });
  return [...new Set(names)].filter((name) => !isReserved(name) && !Object.hasOwn(defined, name)).sort();
}

class Resolver {
  readonly terms: number[] = [];
  readonly columns: string[] = [];
  readonly memories: readonly string[];
  private readonly rules: UserRules;
  /** How many terms the formulas read in all. The places of the memories depend on it. */
  private readonly termCount: number;

  constructor(rules: UserRules, termCount: number) {
    this.rules = rules;
    this.termCount = termCount;
    this.memories = Object.keys(rules.memory ?? {}).sort();
  }

  memorySlot(place: number): number {
    return slot.RATES + this.termCount + place;
  }

  resolve(syntax: Syntax, rule?: RuleName): Tree {
    if (syntax.kind === "number") return { kind: "constant", value: syntax.value };
    if (syntax.kind === "name") return this.name(syntax, rule);
    const { name, at } = syntax;
    const knots = entryOf(this.rules.tables, name);
    if (NAME.test(name) && !["and", "or", "not"].includes(name)) {
      const signature = knots ? ([1, 1, `${name}(x)`] as const) : FUNCTIONS.get(name);
      const callable = [...FUNCTIONS.keys(), ...Object.keys(this.rules.tables ?? {})];
      if (!signature) throw new UnknownName(at, name, callable, "function or table");
      const [least, most, usage] = signature;
      const count = syntax.args.length;
      if (count < least || count > most)
        throw new FormulaError(at, `${name} is given ${count} argument${count > 1 ? "s" : ""}.`, `Write ${usage}.`);
    }
    const args = syntax.args.map((argument) => this.resolve(argument, rule));
    if (name === "rate" || name === "last_rate") return this.rate(name, args[0], at);
    const tree: Tree = knots ? { kind: "table", knots, args: [args[0]] } : { kind: "call", name, args };
    // A constant that is not finite is left to fail the run, since its branch may never be taken.
    const value = args.every(({ kind }) => kind === "constant") ? evaluate(tree, () => 0) : Number.NaN;
    return Number.isNaN(value) ? tree : { kind: "constant", value };
  }

  private rate(name: string, term: Tree, at: number): Tree {
    const years = term.kind === "constant" ? term.value : 0;
    if (!Number.isInteger(years) || years < 1 || years > RULE_LIMITS.term) {
      const message = `The term of ${name} is not a whole number from 1 to ${RULE_LIMITS.term} that is known beforehand.`;
      throw new FormulaError(at, message, `Give a number or a parameter, as in ${name}(10).`);
    }
    if (!this.terms.includes(years) && this.terms.push(years) > RULE_LIMITS.rates)
      throw new FormulaError(at, `The rules read more than ${RULE_LIMITS.rates} terms of the curve.`, "Read fewer.");
    const first = name === "rate" ? slot.RATES : this.memorySlot(this.memories.length);
    return { kind: "slot", name: `${name}(${years})`, index: first + this.terms.indexOf(years) };
  }

  private name({ name, at }: Extract<Syntax, { kind: "name" }>, rule?: RuleName): Tree {
    const value = entryOf(this.rules.parameters, name);
    if (value !== undefined) return { kind: "constant", value };
    if (this.memories.includes(name))
      return { kind: "slot", name, index: this.memorySlot(this.memories.indexOf(name)), isMemory: true };
    if (name === "standard") {
      if (!rule) throw new FormulaError(at, "A memory has no built-in rule for standard to give.", "Remove it.");
      const index = RULES[rule].standardColumn;
      return index === undefined ? { kind: "slot", name, index: slot.STANDARD } : { kind: "column", name, index };
    }
    if (FUNCTIONS.has(name) || entryOf(this.rules.tables, name))
      throw new FormulaError(at, `${name} needs brackets.`, `Write ${FUNCTIONS.get(name)?.[2] ?? `${name}(x)`}.`);

    const input = INPUTS.get(name);
    if (!input && (!actsOnPoints(rule) || isReserved(name)))
      throw new UnknownName(at, name, namesKnownTo(this.rules, rule));
    if (input && isOfPoints(input) && !actsOnPoints(rule)) {
      const message = `${name} belongs to a model point, and this formula gives one value for the whole fund.`;
      throw new FormulaError(at, message, "Read it in a rule of model points, such as lapse_rate.");
    }
    if (input && input.from > stepOf(rule)) throw tooEarly(name, at, input.from, rule);
    if (input && input.place !== "field")
      return "slot" in input.place
        ? { kind: "slot", name, index: input.place.slot }
        : { kind: "column", name, index: input.place.column };
    if (!this.columns.includes(name)) this.columns.push(name);
    const index = slot.POLICY_COLUMNS + this.columns.indexOf(name);
    return { kind: "column", name, index, grows: name === "age" || name === "seniority" };
  }
}

function tooEarly(name: string, at: number, from: number, rule?: RuleName): FormulaError {
  const first = RULE_NAMES.find((later) => RULES[later].step >= from);
  const instead = [
    ...(name === rule ? ["standard for the built-in value"] : []),
    ...(INPUTS.has(`last_${name}`) ? [`last_${name} for last year's`] : []),
  ];
  const remedy = instead.length > 0 ? `Read ${instead.join(", or ")}.` : `Read it in ${first} or a later rule.`;
  return new FormulaError(at, `${name} is not known yet when ${rule ?? "a memory"} is worked out.`, remedy);
}

/** The program of the formulas that are sound. `refuse` is told of each of the others. */
export function resolveRules(rules: UserRules, refuse: (stated: Stated, error: FormulaError) => void): Program {
  const pass = (termCount: number, onError?: typeof refuse): Program => {
    const resolver = new Resolver(rules, termCount);
    const formulas = statedFormulas(rules).flatMap((stated, place): Formula[] => {
      const { key, text, rule } = stated;
      try {
        const tree = resolver.resolve(parseFormula(text), rule);
        const output = rule ? stepOf(rule) : resolver.memorySlot(place);
        return [{ key, text, tree, step: stepOf(rule), ofPoints: actsOnPoints(rule), output }];
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
        onError?.(stated, error);
        return [];
      }
    });
    const { terms, memories, columns } = resolver;
    return { formulas, terms, memories, columns, slots: resolver.memorySlot(memories.length) + terms.length };
  };
  // The first pass counts the terms.
  return pass(pass(0).terms.length, refuse);
}

const programs = new WeakMap<UserRules, Program>();

/** For rules that the study's checks have passed. */
export function programOf(rules: UserRules): Program {
  const program =
    programs.get(rules) ??
    resolveRules(rules, ({ key }, { message }) => {
      throw new RangeError(`rules.${key}: ${message}`);
    });
  programs.set(rules, program);
  return program;
}

/** The fields of a model point behind the names that are not fields themselves. */
const FIELDS_BEHIND: Readonly<Record<string, readonly string[]>> = {
  credited_rate: ["last_credited_rate"],
  dynamic_lapse: ["last_credited_rate"],
  // A pool always has one structural lapse rate.
  structural_lapse: [],
  lapse_rate: ["last_credited_rate"],
};

/** The fields of model points that a fund's rules depend on. Policies that differ in one must be projected apart. */
export function columnsReadByRules({ rules }: { readonly rules?: UserRules }): string[] {
  const fields = (rules ? programOf(rules).formulas : []).flatMap(({ tree, step }) =>
    readsOf(tree).flatMap(({ kind, name }) => {
      if (kind !== "column") return [];
      if (name !== "standard") return INPUTS.has(name) ? (FIELDS_BEHIND[name] ?? [name]) : [`own.${name}`];
      if (step === slot.GUARANTEED_RATE) return ["guaranteed_rate"];
      return step <= slot.UNIT_LINKED_LAPSE_RATE ? FIELDS_BEHIND.lapse_rate : [];
    }),
  );
  return [...new Set(fields)];
}
