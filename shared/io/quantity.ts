import { type Fault, quote } from "./diagnostics.ts";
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
  /** A count, which a header may wrongly scale by thousands as it would an amount. */
  readonly isCount?: boolean;
}

export const decimal = (allowed: Range, usual?: Range): Quantity => ({ unit: "decimal", allowed, usual });
export const plain = (allowed: Range): Quantity => ({ unit: "number", allowed });
export const whole = (allowed: Range): Quantity => ({ unit: "whole", allowed });

export const SHARE = decimal([0, 1]);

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
  const warning = within(value, allowed);
  const [low, high] = (warning ? usual : allowed).map(percent);
  return {
    message: `${value} means ${percent(value)}, outside the ${warning ? "usual" : "allowed"} ${low} to ${high}.`,
    remedy: `If you mean ${value}%, write ${short(value / 100)} or ${value}%.`,
    warning,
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
  // If the quantity cannot run into thousands, the mark is a decimal one.
  const [small, large] = Math.abs(point) < Math.abs(comma) ? [point, comma] : [comma, point];
  if (Math.abs(large) > quantity.allowed[1]) return small;
  if (mark) return mark === "point" ? point : comma;
  return {
    message: `${quote(text)} is ambiguous: it is ${point} with a decimal point, and ${comma} with a decimal comma.`,
    remedy: settle,
  };
}
