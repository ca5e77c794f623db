import type { StudyCalibration } from "../../../commands/calibrate/result.ts";
import { nameOfYearOnYear } from "../../../market/inflation/year-on-year.ts";
import { type Instrument, nameOf, periodName } from "../../../market/instruments.ts";
import { mean } from "../../../numerics/statistics.ts";
import type { CalibrationRecord, QuoteFit, UsedFit } from "../../../scenarios/calibration/record.ts";
import { STAND_IN_NOTE } from "../../calibration.ts";
import { anyValue } from "../any-value.ts";
import type { Axis } from "../axis.ts";
import { figure, folded, heading, type Row, type Section, table } from "../blocks.ts";
import type { Chart, Mark, Point } from "../chart.ts";
import { type Headline, headlines } from "../headlines.ts";
import { type Content, html } from "../markup.ts";
import { amount, counted, fixed, parameter, percent, signed } from "../numbers.ts";
import { historyHeadlines } from "./history.ts";

type Fitted = CalibrationRecord | StudyCalibration;

interface Quote {
  readonly name: string;
  /** The quotes of one family differ in term and strike alone. */
  readonly family: string;
  readonly term: number;
  readonly strike?: number;
  readonly market: number;
  readonly model: number;
  /** Market and model; then, from `calibrate`, simulated and its standard error. */
  readonly prices: readonly number[];
  /** Whether a later option is simulated in its place. */
  readonly standIn?: boolean;
}

/** Any model's fit to today's quotes. */
interface Fit extends Pick<QuoteFit, "date" | "rms_error" | "flags"> {
  readonly title: string;
  readonly measure: string;
  readonly term: string;
  readonly unit: "bp" | "percent";
  readonly quotes: readonly Quote[];
}

type Option = Record<"price" | "model_price" | "market_volatility" | "model_volatility" | "strike", number> & {
  readonly simulated_price?: { readonly value: number; readonly standard_error: number };
  readonly simulated_expiry?: number;
};

function quoteOf(name: string, family: string, term: number, option: Option): Quote {
  const { price, model_price, simulated_price: simulated, strike } = option;
  const prices = [price, model_price, ...(simulated ? [simulated.value, simulated.standard_error] : [])];
  return {
    name,
    family,
    term,
    strike,
    market: option.market_volatility,
    model: option.model_volatility,
    prices,
    standIn: option.simulated_expiry !== undefined,
  };
}

const FAMILIES = {
  call: "calls",
  cap: "caps and floors",
  floor: "caps and floors",
  caplet: "caplets and floorlets",
  floorlet: "caplets and floorlets",
};
const familyOf = ({ kind, tenor }: Instrument): string =>
  kind === "payer" || kind === "receiver" ? `into ${tenor}y swaps` : FAMILIES[kind];

const termOf = ({ kind, expiry, tenor }: Instrument): number =>
  kind === "cap" || kind === "floor" ? expiry + tenor : expiry;

function fitsOf({ rates, equity, inflation, credit }: Fitted): Fit[] {
  const options = ({ instruments }: QuoteFit) =>
    instruments.map((one) => quoteOf(nameOf(one), familyOf(one), termOf(one), one));
  const normal = { measure: "normal volatility", term: "Expiry", unit: "bp" } as const;
  const fits: (Fit | undefined)[] = [
    rates && { ...rates, ...normal, title: "Rates", quotes: options(rates) },
    equity && {
      ...equity,
      ...normal,
      title: "Equity",
      measure: "Black volatility",
      unit: "percent",
      quotes: options(equity),
    },
    inflation?.quotes && {
      ...inflation.quotes,
      ...normal,
      title: "Inflation",
      term: "Maturity",
      quotes: inflation.quotes.instruments.map((one) => quoteOf(nameOfYearOnYear(one), "options", one.maturity, one)),
    },
    credit?.quotes && {
      ...credit.quotes,
      title: "Credit",
      measure: "spread",
      term: "Term",
      unit: "bp",
      quotes: credit.quotes.spreads.map(({ rating, term, spread, model_spread }) => ({
        name: `${rating}, ${term}y`,
        family: rating,
        term,
        market: spread,
        model: model_spread,
        prices: [],
      })),
    },
  ];
  return fits.filter((fit) => fit !== undefined);
}

const inUnit = ({ unit }: Fit, value: number): string => fixed(value * (unit === "bp" ? 1e4 : 100), 2);
const errorUnit = ({ unit }: Fit): string => (unit === "bp" ? "bp" : "points");

export function calibrationAnswer(result: StudyCalibration): Content {
  const errors = fitsOf(result).map(
    (fit): Headline => [
      fit.title,
      html`${inUnit(fit, fit.rms_error)}<small> ${errorUnit(fit)}</small>`,
      `RMS error on ${counted(fit.quotes.length, "quote")}, with ${counted(fit.flags.length, "flag")}`,
    ],
  );
  const stated = errors.length === 0 && "No model is fitted to today’s quotes";
  return headlines([
    ...errors,
    ...(result.history ? historyHeadlines(result.history) : []),
    ["Warnings", amount(result.warnings.length), stated],
  ]);
}

const MOST_PANELS = 12;

/** Smiles or term structures, whichever takes fewer panels. Too many are drawn as one, model against market. */
function charts({ quotes, term, unit }: Fit): Chart[] {
  const grouped = (key: (quote: Quote) => string) =>
    [...new Set(quotes.map(key))].map((name) => ({ name, members: quotes.filter((quote) => key(quote) === name) }));
  const smiles = grouped((quote) => `${periodName(quote.term)} ${quote.family}`);
  const oneStrike = smiles.length === quotes.length;
  const structures = grouped(({ family, strike = 0 }) => (oneStrike ? family : `${family} at ${percent(strike, 2)}`));
  const smile = smiles.length < structures.length;
  const groups = smile ? smiles : structures;
  if (groups.length > MOST_PANELS) {
    const markets = quotes.map(({ market }) => market);
    const marks: Mark[] = [
      {
        line: [Math.min(...markets), Math.max(...markets)].map((end) => [end, end]),
        tone: "navy",
        name: "A perfect fit",
      },
      { dots: quotes.map(({ market, model }) => [market, model]), shape: "ring", tone: "orange", name: "Quotes" },
    ];
    return [{ x: { label: "Market", unit }, y: { label: "Model", unit }, marks }];
  }
  const place = (quote: Quote) => (smile ? (quote.strike ?? 0) : quote.term);
  const x: Axis = smile ? { label: "Strike", unit: "percent" } : { label: `${term}, years`, unit: "whole" };
  return groups.map(({ name, members }) => {
    const ordered = members.toSorted((a, b) => place(a) - place(b));
    const points = (key: "market" | "model") => ordered.map((quote): Point => [place(quote), quote[key]]);
    // A range of at least a fifth, so that a small error looks small.
    const including = [0.9, 1.1].map((share) => share * mean(members.map(({ market }) => market)));
    return {
      x,
      y: { label: name.charAt(0).toUpperCase() + name.slice(1), unit, including },
      marks: [
        { dots: points("market"), shape: "ring", tone: "orange", name: "Market" },
        { line: points("model"), tone: "navy", name: "Model" },
        { dots: points("model"), shape: "speck", tone: "navy" },
      ],
    };
  });
}

function fitFigure(fit: Fit): Content {
  const shown = (value: number) => inUnit(fit, value);
  const prices = ["Market price", "Model price", "Simulated price", "Standard error"].slice(
    0,
    fit.quotes[0].prices.length,
  );
  const rows = fit.quotes.map(({ name, market, model, prices }) => [
    ...[name, shown(market), shown(model), signed(model - market, shown)],
    ...prices.map(shown),
  ]);
  return [
    heading(`${fit.title}: ${fit.measure}`),
    figure(
      charts(fit),
      [
        `${counted(fit.quotes.length, "quote")} of ${fit.date}. The root mean square error is ${shown(fit.rms_error)} ${errorUnit(fit)}.`,
        ...fit.flags,
        ...(fit.quotes.some(({ standIn }) => standIn) ? [STAND_IN_NOTE] : []),
      ].join(" "),
      table([`Quote, in ${fit.unit === "bp" ? "bp" : "%"}`, "Market", "Model", "Gap", ...prices], rows),
    ),
  ];
}

function usedLine({ key, history, fit, span, flags }: UsedFit): Row {
  const data = span
    ? `${counted(span.observations, "change")} over a ${span.step}, from ${span.from} to ${span.to}.`
    : `history.${history}.`;
  return [key, fit, [data, ...flags].join(" ")];
}

function fromHistory({ estimates = [], real_world_fits: used = [], inflation, credit }: Fitted): Content[] {
  const rows = estimates.map(({ key, value, low, high, observations, from, to }) => [
    key,
    percent(value, 2),
    `${percent(low)} to ${percent(high)}`,
    `${parameter(observations)}, ${from} to ${to}`,
  ]);
  return [
    rows.length > 0 && [
      heading("Estimated from history"),
      table(["Parameter", "Estimate", "95% interval", "Observations"], rows),
    ],
    used.length > 0 && [
      heading("Real-world models fitted to history"),
      table(["Key", "Fit", "Data"], used.map(usedLine), "words"),
    ],
    inflation?.history && folded("Inflation’s fit to history", anyValue(inflation.history)),
    credit?.history && folded("Credit’s fit to history", anyValue(credit.history)),
  ];
}

export function calibrationFit(record: Fitted): Section {
  const body = () => {
    const curve = record.curve && [heading("The curve’s extrapolation"), anyValue(record.curve)];
    const parts = [...fitsOf(record).map(fitFigure), ...fromHistory(record), curve];
    return parts.some(Boolean) && parts;
  };
  return { title: "Calibration fit", body };
}
