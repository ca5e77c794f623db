// Looks for likely slips of unit in a formula, such as rate(10) - 1 for rate(10) - 1%.

import type { RuleName, UserRules } from "../../fund/rules/keys.ts";
import { INPUTS, RULES, type Unit } from "../../fund/rules/names.ts";
import { FormulaError, type Syntax } from "../../fund/rules/parse.ts";

/** A plain number takes the unit of what it meets. It was `marked` if it was written in percent. */
interface Plain {
  readonly value: number;
  readonly at: number;
  readonly marked: boolean;
}

/** A unit, a `factor` such as 1 + rate(1), or the numbers that a constant or a choice of constants can be. */
type Measure = Unit | "factor" | readonly Plain[] | undefined;

/** A plain number beside a rate is taken for a slip from here up: no yearly rate of interest is near 25%. */
const LARGEST_RATE = 0.25;
const NOUNS = { rate: "a rate", share: "a share", amount: "an amount", years: "a number of years" } as const;
const COMPARISONS = ["<", "<=", ">", ">=", "=", "!="];
/** These can be tens of percent, as a share can. */
const RETURNS = ["equity_return", "property_return"];

const isUnit = (measure: Measure): measure is Unit => typeof measure === "string" && measure !== "factor";
const isPlain = (measure: Measure): measure is readonly Plain[] => Array.isArray(measure);
const isFraction = (measure: Measure): boolean => measure === "rate" || measure === "share";
const isOne = (measure: Measure): boolean => isPlain(measure) && measure.every(({ value }) => value === 1);

class UnitReader {
  readonly slips: FormulaError[] = [];
  private readonly rules: UserRules;
  private readonly rule?: RuleName;
  private readonly memories: ReadonlyMap<string, Unit>;

  constructor(rules: UserRules, memories: ReadonlyMap<string, Unit>, rule?: RuleName) {
    this.rules = rules;
    this.memories = memories;
    this.rule = rule;
  }

  measure(tree: Syntax): Measure {
    if (tree.kind === "number") return [{ value: tree.value, at: tree.at, marked: tree.percent }];
    if (tree.kind === "name") return this.named(tree.name, tree.at);
    const { name, at } = tree;
    if (name === "rate" || name === "last_rate") return "rate";
    const args = tree.args.map((argument) => this.measure(argument));
    const [a, b] = args;
    if (name === "abs") return a;
    if (name === "-" && args.length === 1) return isPlain(a) ? a.map((n) => ({ ...n, value: -n.value })) : a;
    if (name === "+" || name === "-") return this.sum(name, a, b, at);
    if (name === "*" || name === "/") return product(name, a, b);
    if (name === "if") return this.alike(args.slice(1), at);
    if (name === "min" || name === "max" || name === "clamp") return this.alike(args, at);
    if (name === "ramp" || COMPARISONS.includes(name)) this.alike(args, at);
    return undefined;
  }

  /** The unit of values that are added, compared or chosen between. */
  alike(measures: readonly Measure[], at: number): Measure {
    if (measures.every(isPlain)) return measures.flat();
    const [unit, ...others] = measures.filter(isUnit);
    if (!unit || measures.includes("factor")) return undefined;
    const other = others.find((next) => next !== unit && !(isFraction(next) && isFraction(unit)));
    if (other) {
      const remedy = "Check that the two are in one unit. A share of an amount is written as in 2%*reserve.";
      this.slips.push(new FormulaError(at, `This sets ${NOUNS[unit]} against ${NOUNS[other]}.`, remedy));
      return undefined;
    }
    const common = others.includes("share") ? "share" : unit;
    for (const plain of measures.filter(isPlain).flat()) this.judge(plain, common);
    return common;
  }

  private judge({ value, at, marked }: Plain, unit: Unit): void {
    const size = Math.abs(value);
    if (!marked && ((unit === "rate" && size >= LARGEST_RATE) || (unit === "share" && size > 1))) {
      const message = `${size} stands beside ${NOUNS[unit]}, where it means ${Number((100 * size).toPrecision(12))}%.`;
      this.slips.push(new FormulaError(at, message, `If you mean ${size}%, write ${size}%.`));
    } else if (unit === "amount" && size > 0 && size < 1) {
      const message = `${size} stands beside an amount, where it is an amount too.`;
      this.slips.push(new FormulaError(at, message, "If it is a share, multiply it by an amount, as in 2%*reserve."));
    }
  }

  private named(name: string, at: number): Measure {
    const { parameters = {} } = this.rules;
    // A parameter's percent sign is gone by now, so one under 1 is trusted.
    if (Object.hasOwn(parameters, name))
      return [{ value: parameters[name], at, marked: Math.abs(parameters[name]) < 1 }];
    if (name === "standard") return this.rule && RULES[this.rule].unit;
    return RETURNS.includes(name) ? "share" : (this.memories.get(name) ?? INPUTS.get(name)?.unit);
  }

  /** 1 + r, r + 1 and 1 − r are factors, and a factor less 1 is a rate again. */
  private sum(sign: string, a: Measure, b: Measure, at: number): Measure {
    if ((isOne(a) && isFraction(b)) || (sign === "+" && isFraction(a) && isOne(b)))
      return a === "rate" || b === "rate" ? "factor" : undefined;
    if (a === "factor" && !(sign === "-" && (isOne(b) || b === "factor" || b === undefined))) return "factor";
    return isPlain(a) && isPlain(b) ? undefined : this.alike([a, b], at);
  }
}

function product(sign: string, a: Measure, b: Measure): Measure {
  if (sign === "/" && a === "amount" && b === "amount") return "share";
  if (sign === "/") return isPlain(b) && a === "amount" ? a : undefined;
  const [unit, other] = isUnit(a) ? [a, b] : [b, a];
  if (a === "amount" || b === "amount") return [a, b].every((measure) => measure !== undefined) ? "amount" : undefined;
  // A rate times 100 is in points, which the writer may well compare with 3.
  return isFraction(unit) && isPlain(other) && other.every(({ value }) => Math.abs(value) <= 2) ? unit : undefined;
}

/** A memory has the unit of what is put in it, if that can be told. */
export function memoryUnit(rules: UserRules, next: Syntax): Unit | undefined {
  const measure = new UnitReader(rules, new Map()).measure(next);
  return isUnit(measure) ? measure : undefined;
}

export function slipsOfUnit(
  rules: UserRules,
  memories: ReadonlyMap<string, Unit>,
  tree: Syntax,
  rule?: RuleName,
): FormulaError[] {
  const reader = new UnitReader(rules, memories, rule);
  const measure = reader.measure(tree);
  if (!rule) return reader.slips;
  const { unit } = RULES[rule];
  if (measure === "factor" && unit === "rate")
    reader.slips.push(
      new FormulaError(tree.at, "The formula adds 1 to a rate, which is 100%.", "If you mean 1%, write 1%."),
    );
  else reader.alike([unit, measure], tree.at);
  return reader.slips;
}
