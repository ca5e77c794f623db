// What a series of a scenario table means, and how its cells become levels.

import type { StreamedLine } from "../../io/tables/grid-types.ts";
import type { Cells } from "./cells.ts";
import type { SeriesName } from "./layout.ts";
import { type ScenarioMapping, UNIT_POWERS, type Unit } from "./schema.ts";

export interface Meaning {
  readonly of: SeriesName | "prices" | "realPrices";
  /** A `change` is that of one step, and a `rate` a zero rate. */
  readonly form: "level" | "change" | "rate";
  /** In years, for a curve. */
  readonly term?: number;
  readonly unit?: Unit;
  readonly continuous?: boolean;
}

const FIELDS = new Map<string, Meaning>([
  ["deflator", { of: "deflator", form: "level" }],
  ["equity_index", { of: "equity", form: "level" }],
  ["equity_return", { of: "equity", form: "change" }],
  ["property_index", { of: "property", form: "level" }],
  ["property_return", { of: "property", form: "change" }],
  ["price_index", { of: "inflation", form: "level" }],
  ["inflation_change", { of: "inflation", form: "change" }],
  ["zero_coupon", { of: "prices", form: "level" }],
  ["zero_rate", { of: "prices", form: "rate" }],
  ["real_zero_coupon", { of: "realPrices", form: "level" }],
  ["real_zero_rate", { of: "realPrices", form: "rate" }],
]);
export const SERIES_FIELDS = [...FIELDS.keys()];

/** A whole curve, such as `zero_rate`. One of its terms is `zero_rate_10`. */
export const isCurve = (field: string): boolean => /zero_(coupon|rate)$/.test(field);
export const isRate = (field: string): boolean => field.includes("zero_rate");
export const isSeriesField = (field: string): boolean => meaningOf(field) !== undefined;

export function meaningOf(field: string, unit?: Unit, mapping: ScenarioMapping = {}): Meaning | undefined {
  const [, name = field, term] = /^(.*zero_(?:coupon|rate))_(\d+(?:\.\d+)?)$/.exec(field) ?? [];
  const meaning = FIELDS.get(name);
  if (!meaning || Number(term) === 0) return undefined;
  return {
    ...meaning,
    unit: unit ?? (meaning.form === "level" ? undefined : mapping.unit),
    continuous: mapping.compounding === "continuous",
    ...(term && { term: Number(term) }),
  };
}

/** No rate, and no change in prices, is this large by the first year: it is a percentage, or an index. */
const IMPLAUSIBLE = 0.5;

/** A level, or the price of a zero rate. `early` is for today and the first year. */
export function levelAt(meaning: Meaning, cells: Cells, line: StreamedLine, column: number, early: boolean): number {
  const { form, unit, term = 0, continuous } = meaning;
  if (form === "level") return cells.positive(line, column, unit);
  const rate = cells.number(line, column, unit);
  const price = continuous ? Math.exp(-rate * term) : (1 + rate) ** -term;
  if (rate > -1 && price > 0 && !(early && Math.abs(rate) > IMPLAUSIBLE)) return price;
  const message = `${line.cells[column]} would be a zero rate of ${Number((100 * rate).toPrecision(4))}%.`;
  return cells.refuse(line, column, message, "Give its unit in a mapping, or map a price as zero_coupon.");
}

/** 1 plus the change in one step. */
export function growthAt(
  { of, unit }: Meaning,
  cells: Cells,
  line: StreamedLine,
  column: number,
  early: boolean,
): number {
  const change = cells.number(line, column, unit);
  const remedy = "Give decimals, or in a mapping its unit. Map an index as an index.";
  if (change <= -1) cells.refuse(line, column, `${change} is a loss of 100% or more.`, remedy);
  if (early && change > (of === "inflation" ? IMPLAUSIBLE : 4))
    cells.refuse(line, column, `${change} would be a rise of ${Math.round(100 * change)}% in the first step.`, remedy);
  return 1 + change;
}

/** Where a series' cells are: `at` a step, with each whole year's step in `yearSteps`. */
export interface Steps {
  readonly yearSteps: readonly number[];
  at(step: number): readonly [StreamedLine, number];
}

/** A series' level in each whole year. */
export function levelsOf(meaning: Meaning, cells: Cells, { yearSteps, at }: Steps): number[] {
  if (meaning.form !== "change") return yearSteps.map((step, year) => levelAt(meaning, cells, ...at(step), year < 2));
  checkNoOpeningChange(meaning, cells, ...at(yearSteps[0]));
  let level = 1;
  return yearSteps.map((end, year) => {
    for (let step = (yearSteps[year - 1] ?? end) + 1; step <= end; step++)
      level *= growthAt(meaning, cells, ...at(step), step === yearSteps[0] + 1);
    return level;
  });
}

/** An index taken for returns shows in step 0, where a return has nothing to say. */
export function checkNoOpeningChange({ unit }: Meaning, cells: Cells, line: StreamedLine, column: number): void {
  const opening = Number(String(line.cells[column]).replace(",", "."));
  if (opening === 1 || opening * 10 ** UNIT_POWERS[unit ?? "decimal"] > IMPLAUSIBLE)
    cells.refuse(line, column, `The series starts at ${opening}, like an index.`, "Map it as an index, not a return.");
}
