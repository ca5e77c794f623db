// Any model's fit to today's quotes, as charts and a table.

import type { Figure } from "../../capital/balance-sheet.ts";
import type { Instrument } from "../../market/instruments.ts";
import { mean } from "../../numerics/statistics.ts";
import type { CalibrationRecord, QuoteFit } from "../../scenarios/calibration/record.ts";
import { bp, percent, points, signed } from "../model/cells.ts";
import type { Axis, Chart, Mark, Point } from "../model/charts.ts";
import { brief, type Content, figure, heading, list, type Table, table } from "../model/document.ts";
import { CALIBRATION, type QuotedFactor } from "../wording/calibration.ts";
import type { Language } from "../wording/language.ts";

export type Fitted = Omit<CalibrationRecord, "credit"> & { readonly credit?: Partial<CalibrationRecord["credit"]> };

interface Quote {
  readonly name: string;
  /** The quotes of one family differ in term and strike alone. */
  readonly family: string;
  readonly term: number;
  readonly strike?: number;
  /** Volatilities, or spreads. */
  readonly market_volatility: number;
  readonly model_volatility: number;
  readonly price?: number;
  readonly model_price?: number;
  /** Only `calibrate` simulates the quotes. */
  readonly simulated_price?: Figure;
  readonly simulated_volatility?: number | null;
  readonly simulated_expiry?: number;
}

interface Fit extends Pick<QuoteFit, "date" | "rms_error" | "flags">, Partial<Pick<QuoteFit, "left_out">> {
  readonly factor: QuotedFactor;
  readonly unit: "bp" | "percent";
  readonly quotes: readonly Quote[];
  readonly remark?: string;
}

const termOf = ({ kind, expiry, tenor }: Instrument): number =>
  kind === "cap" || kind === "floor" ? expiry + tenor : expiry;

export function quoteFits({ rates, equity, inflation, credit }: Fitted, language: Language): Fit[] {
  const words = CALIBRATION[language];
  const options = ({ instruments }: QuoteFit) =>
    instruments.map((one) => ({ ...one, name: words.option(one), family: words.family(one), term: termOf(one) }));
  const fits: (Fit | undefined)[] = [
    rates && { ...rates, factor: "rates", unit: "bp", quotes: options(rates) },
    equity && { ...equity, factor: "equity", unit: "percent", quotes: options(equity) },
    inflation?.quotes && {
      ...inflation.quotes,
      factor: "inflation",
      unit: "bp",
      quotes: inflation.quotes.instruments.map((one) => ({
        ...one,
        name: words.inflationOption(one),
        family: words.inflationFamily,
        term: one.maturity,
      })),
    },
    credit?.quotes && {
      ...credit.quotes,
      factor: "credit",
      unit: "bp",
      quotes: credit.quotes.spreads.map(({ rating, term, spread, model_spread }) => ({
        name: words.spread(rating, term),
        family: rating,
        term,
        market_volatility: spread,
        model_volatility: model_spread,
      })),
      remark: words.penalties(credit.quotes),
    },
  ];
  return fits.filter((fit) => fit !== undefined);
}

const MOST_PANELS = 12;

/** Smiles or term structures, whichever takes fewer panels. Too many are drawn as one, model against market. */
function charts({ factor, quotes, unit }: Fit, language: Language): Chart[] {
  const words = CALIBRATION[language];
  const grouped = (key: (quote: Quote) => string) =>
    new Map([...new Set(quotes.map(key))].map((name) => [name, quotes.filter((quote) => key(quote) === name)]));
  const smiles = grouped(({ term, family }) => words.smile(term, family));
  const oneStrike = smiles.size === quotes.length;
  const structures = grouped((one) => words.termStructure(one.family, oneStrike ? undefined : one.strike));
  const smile = smiles.size < structures.size;
  const groups = smile ? smiles : structures;
  if (groups.size > MOST_PANELS) {
    const dots = quotes.map((quote): Point => [quote.market_volatility, quote.model_volatility]);
    const ends = [Math.min, Math.max].map((end) => end(...dots.map(([market]) => market)));
    const marks: Mark[] = [
      { line: ends.map((end) => [end, end]), tone: "navy", name: words.perfectFit },
      { dots, shape: "ring", tone: "orange", name: words.quotes },
    ];
    return [{ x: { label: words.market, unit }, y: { label: words.model, unit }, marks }];
  }
  const place = (quote: Quote) => (smile ? (quote.strike ?? 0) : quote.term);
  const x: Axis = smile
    ? { label: words.strike, unit: "percent" }
    : { label: words.factors[factor].term, unit: "whole" };
  return [...groups].map(([label, members]) => {
    const ordered = members.toSorted((a, b) => place(a) - place(b));
    const market = ordered.map((quote): Point => [place(quote), quote.market_volatility]);
    const model = ordered.map((quote): Point => [place(quote), quote.model_volatility]);
    // The axis spans at least a fifth of the mean, so that a small error looks small.
    const including = [0.9, 1.1].map((share) => share * mean(members.map((quote) => quote.market_volatility)));
    const marks: Mark[] = [
      { dots: market, shape: "ring", tone: "orange", name: words.market },
      { line: model, tone: "navy", name: words.model },
      { dots: model, shape: "speck", tone: "navy" },
    ];
    return { x, y: { label, unit, including }, marks };
  });
}

function quoteTable({ date, quotes, unit }: Fit, language: Language): Table {
  const words = CALIBRATION[language];
  const [level, gap] = unit === "bp" ? [bp, bp] : [percent, points];
  const present = <T>(values: readonly (T | undefined)[]) => values.filter((value) => value !== undefined);
  const pricesOf = (quote: Quote) => present([quote.price, quote.model_price, quote.simulated_price]);
  const rows = quotes.map(({ market_volatility: market, model_volatility: model }, i) => [
    quotes[i].simulated_expiry ? `${quotes[i].name} *` : quotes[i].name,
    level(market, 2),
    level(model, 2),
    signed(gap(model - market, 2)),
    ...present([quotes[i].simulated_volatility, ...pricesOf(quotes[i])]).map((value) => level(value, 2)),
  ]);
  const simulated = quotes[0].simulated_volatility === undefined ? [] : [words.simulated];
  const prices = words.prices.slice(0, pricesOf(quotes[0]).length);
  const head = [words.quotesOf(date), words.market, words.model, words.gap, ...simulated, ...prices];
  // Beside prices, a terminal has no room for the gap.
  return table(head, rows, { omit: prices.length > 0 ? [3] : [] });
}

export function quoteFigure(fit: Fit, language: Language): Content {
  const words = CALIBRATION[language];
  const quotes = quoteTable(fit, language);
  const remarks = [
    words.error(fit.rms_error, fit.unit, fit.quotes.length, fit.date),
    ...(fit.remark ? [fit.remark] : []),
    ...words.remarks(fit.flags, fit.left_out),
    ...(fit.quotes.some((quote) => quote.simulated_expiry) ? [words.standIn] : []),
  ];
  return [
    heading(words.heading(fit.factor)),
    figure(charts(fit, language), remarks.join(" "), quotes),
    brief(quotes, list(remarks)),
  ];
}
