import { type Fault, quote } from "./findings.ts";
import type { DecimalMark, Spelling } from "./numbers.ts";

type Range = readonly [number, number];

/** A kind of number. Study keys and table columns are both checked against these. */
export interface Quantity {
  /** Only a `decimal` may be written in percent, and only an `amount` in euros. */
  readonly unit: "decimal" | "amount" | "whole" | "number";
  /** Refused outside this range. */
  readonly allowed: Range;
  /** Warned about outside this range. */
  readonly usual?: Range;
}

export const decimal = (allowed: Range, usual?: Range): Quantity => ({ unit: "decimal", allowed, usual });
export const plain = (allowed: Range): Quantity => ({ unit: "number", allowed });
export const whole = (allowed: Range): Quantity => ({ unit: "whole", allowed });

// Rates stop well short of 100%, so that 0.5 typed for 0.5% is refused like 3.9 typed for 3.9%.
export const RATE = decimal([-0.2, 0.45], [-0.05, 0.15]);
/** EIOPA's curves include currencies with very high rates. */
export const ZERO_RATE = decimal([-0.2, 0.75], [-0.05, 0.2]);
export const YIELD = decimal([0, 0.45], [0, 0.15]);
export const CHARGE = decimal([0, 0.25], [0, 0.05]);
export const SPREAD = decimal([-0.2, 0.2], [-0.05, 0.05]);
export const RISK_PREMIUM = decimal([-0.45, 0.45], [-0.15, 0.15]);
export const RATE_VOLATILITY = decimal([0, 0.2], [0, 0.05]);
export const PRICE_VOLATILITY = decimal([0, 1.5], [0, 0.6]);
export const MEAN_REVERSION = decimal([0, 10], [0, 1]);
/** The shift of a lognormal rate. At 100% a bond price could be infinite. */
export const SHIFT = decimal([0, 0.5]);
export const VARIANCE = decimal([0, 2.25], [0, 1]);
export const SHARE = decimal([0, 1]);
export const SIGNED_SHARE = decimal([-1, 1]);
export const AMOUNT: Quantity = { unit: "amount", allowed: [0, 1e18] };
export const SIGNED_AMOUNT: Quantity = { unit: "amount", allowed: [-1e18, 1e18] };
/** Policies or survivors, which grouping leaves fractional. */
export const HEADCOUNT: Quantity = { unit: "number", allowed: [0, 1e12] };
export const HORIZON = whole([1, 100]);
export const TERM = whole([1, 150]);
export const MATURITY = whole([1, 1000]);
export const AGE = whole([0, 200]);

const within = (value: number, [low, high]: Range) => value >= low && value <= high;
const short = (value: number) => Number(value.toPrecision(12));
export const percent = (value: number) => `${short(100 * value)}%`;

export function describeRange({ unit, allowed: [low, high] }: Quantity): string {
  const noun = { decimal: "a decimal", amount: "an amount", whole: "a whole number", number: "a number" }[unit];
  const show = (bound: number) => (Math.abs(bound) >= 1e13 && bound % 10 === 0 ? bound.toExponential() : bound);
  if (low === high) return String(low);
  return `${noun} from ${show(low)} to ${show(high)}`;
}

/** What is wrong or doubtful about `value`, if anything. */
export function judge(value: number, quantity: Quantity): Fault | undefined {
  const { unit, allowed, usual = allowed } = quantity;
  const fractional = unit === "whole" && !Number.isInteger(value);
  if (within(value, usual) && !fractional) return undefined;
  const expected = `Give ${describeRange(quantity)}.`;
  if (!Number.isFinite(value)) return { message: "The value is not a finite number.", remedy: expected };
  if (fractional) return { message: `${value} is not a whole number.`, remedy: expected };
  if (unit !== "decimal" || !within(value / 100, allowed)) {
    return { message: `${value} is out of range.`, remedy: expected };
  }
  const doubt = within(value, allowed);
  const [low, high] = (doubt ? usual : allowed).map(percent);
  return {
    message: `${value} means ${percent(value)}, outside the ${doubt ? "usual" : "allowed"} ${low} to ${high}.`,
    remedy: `If you mean ${value}%, write ${short(value / 100)} or ${value}%.`,
    doubt,
  };
}

/**
 * The number that `text` spells, still to be judged. `mark` settles `1,234`; without it, that is a fault whose
 * remedy is `settle`.
 */
export function resolve(
  text: string,
  spelling: Spelling,
  quantity: Quantity,
  mark: DecimalMark | undefined,
  settle: string,
): number | Fault {
  const { point = spelling.comma, comma = spelling.point, unit } = spelling;
  const fits = unit === undefined || quantity.unit === (unit === "%" ? "decimal" : "amount");
  if (point === undefined || comma === undefined || !fits) {
    const fault = point === undefined ? "is not a number" : `cannot be in ${unit} here`;
    const message = text === "" ? "The value is missing." : `${quote(text)} ${fault}.`;
    return { message, remedy: `Give ${describeRange(quantity)}.` };
  }
  if (point === comma) return point;
  // No rate, age or term runs into thousands, so there the mark is a decimal one.
  const [small, large] = Math.abs(point) < Math.abs(comma) ? [point, comma] : [comma, point];
  if (Math.abs(large) > quantity.allowed[1]) return small;
  if (mark) return mark === "point" ? point : comma;
  return {
    message: `${quote(text)} is ambiguous: it is ${point} with a decimal point, and ${comma} with a decimal comma.`,
    remedy: settle,
  };
}
