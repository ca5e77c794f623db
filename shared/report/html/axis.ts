import { finite } from "../format.ts";
import type { Axis } from "../model/charts.ts";
import { COMMON } from "../wording/common.ts";
import type { Language } from "../wording/language.ts";

export interface Scale {
  readonly title: string;
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  /** From 0 to 100. */
  place(value: number): number;
}

/** So many labels, with so many characters between them, fit on the smallest chart. */
const ROOM = { x: { ticks: 6, characters: 30 }, y: { ticks: 7, characters: Number.POSITIVE_INFINITY } };
type Room = (typeof ROOM)["x"];
const MARGIN = 0.04;

/** An axis fitted to these values. */
export function scaleOf(axis: Axis, values: readonly number[], along: keyof typeof ROOM, language: Language): Scale {
  const all = [...values, ...(axis.including ?? [])].map(finite);
  const least = all.reduce((a, b) => Math.min(a, b), all[0] ?? 0);
  const greatest = all.reduce((a, b) => Math.max(a, b), least);
  return (axis.unit === "log" ? logarithmic : linear)(axis, least, greatest, ROOM[along], language);
}

const between = (low: number, high: number, value: number): number => (100 * (value - low)) / (high - low);

function multiples(step: number, low: number, high: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

function linear({ label, unit }: Axis, least: number, greatest: number, room: Room, language: Language): Scale {
  const words = COMMON[language];
  const largest = Math.max(-least, greatest);
  // Values that differ by rounding alone are drawn as one.
  const flat = greatest - least <= 1e-6 * largest + 1e-10;
  const margin = flat ? Math.max(0.1 * largest, unit === "whole" ? 1 : 0.001) : MARGIN * (greatest - least);
  const [low, high] = [least === 0 && !flat ? 0 : least - margin, greatest + margin];

  const { size, word } = unit === "amount" ? words.numbers.unitOf(largest) : { size: SIZES[unit] ?? 1, word: "" };
  const title = unit === "bp" ? words.inBasisPoints(label) : word ? words.inUnits(label, word) : label;
  const power = Math.max(Math.floor(Math.log10((high - low) / room.ticks)), unit === "whole" ? 0 : -Infinity);
  const ticksAt = (rung: number) => {
    const step = [1, 2, 5][rung % 3] * 10 ** (power + Math.floor(rung / 3));
    const decimals = Math.max(0, Math.ceil(-Math.log10(step / size) - 1e-9));
    const text = (value: number) =>
      unit === "percent" ? words.numbers.percent(value, decimals) : words.numbers.fixed(value / size, decimals);
    return multiples(step, low, high).map((value) => ({ value, text: text(value) }));
  };
  const crowded = (ticks: Scale["ticks"]) =>
    ticks.length > room.ticks || ticks.some(({ text }) => ticks.length * text.length > room.characters);
  let ticks = ticksAt(0);
  for (let rung = 1; ticks.length > 2 && crowded(ticks); rung++) {
    const fewer = ticksAt(rung);
    ticks = fewer.length >= 2 ? fewer : [ticks[0], ticks[ticks.length - 1]];
  }
  return { title, ticks, place: (value) => between(low, high, value) };
}

const SIZES: Partial<Record<Axis["unit"], number>> = { percent: 0.01, bp: 1e-4 };

function logarithmic({ label }: Axis, least: number, greatest: number, room: Room, language: Language): Scale {
  const words = COMMON[language];
  const [low, high] = [Math.log10(least) - 0.1, Math.log10(greatest) + 0.1];
  const rounded = (digits: number[]) =>
    multiples(1, Math.floor(low), high)
      .flatMap((power) => digits.map((digit) => digit * 10 ** power))
      .filter((value) => value >= 10 ** low && value <= 10 ** high);
  const values = [[1, 2, 5], [1, 3], [1]].map(rounded).find(({ length }) => length <= room.ticks);
  const short = (value: number) => {
    const thousands = Math.min(Math.floor(Math.log10(value) / 3 + 1e-9), 3);
    return thousands > 0
      ? `${value / 1000 ** thousands}${words.shortUnits[thousands - 1]}`
      : words.numbers.parameter(value);
  };
  return {
    title: words.logScale(label),
    ticks: (values ?? rounded([1]).filter((_, i) => i % 3 === 0)).map((value) => ({ value, text: short(value) })),
    place: (value) => between(low, high, Math.log10(value)),
  };
}
