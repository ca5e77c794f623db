import { nameOfYearOnYear } from "../../../market/inflation/year-on-year.ts";
import { nameOf } from "../../../market/instruments.ts";
import type { CalibrationRecord, QuoteFit } from "../../../scenarios/calibration/record.ts";
import type { CalibrationResult } from "../../calibration.ts";
import { anyValue } from "../any-value.ts";
import { figure, folded, heading, list, type Section, table } from "../blocks.ts";
import type { Chart } from "../chart.ts";
import { type Headline, headlines } from "../headlines.ts";
import { type Content, html } from "../markup.ts";
import { amount, fixed, parameter, percent, signed } from "../numbers.ts";
import { counted } from "./checks.ts";

type Fitted = CalibrationRecord | CalibrationResult;

interface Quote {
  readonly name: string;
  readonly term: number;
  readonly strike?: number;
  readonly market: number;
  readonly model: number;
  /** Market and model; then, from `calibrate`, simulated and its standard error. */
  readonly prices: readonly number[];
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
};

function quoteOf(name: string, term: number, option: Option): Quote {
  const { price, model_price, simulated_price: simulated, strike } = option;
  const prices = [price, model_price, ...(simulated ? [simulated.value, simulated.standard_error] : [])];
  return { name, term, strike, market: option.market_volatility, model: option.model_volatility, prices };
}

function fitsOf({ rates, equity, inflation, credit }: Fitted): Fit[] {
  const options = ({ instruments }: QuoteFit) => instruments.map((one) => quoteOf(nameOf(one), one.expiry, one));
  const normal = { measure: "Normal volatility", term: "Expiry", unit: "bp" } as const;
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
      quotes: inflation.quotes.instruments.map((one) => quoteOf(nameOfYearOnYear(one), one.maturity, one)),
    },
    credit?.quotes && {
      ...credit.quotes,
      title: "Credit",
      measure: "Spread",
      term: "Term",
      unit: "bp",
      quotes: credit.quotes.spreads.map(({ rating, term, spread, model_spread }) => ({
        name: `${rating}, ${term}y`,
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

export function calibrationAnswer(result: CalibrationResult): Content {
  const errors = fitsOf(result).map(
    (fit): Headline => [
      fit.title,
      html`${inUnit(fit, fit.rms_error)} <small>${errorUnit(fit)}</small>`,
      `RMS error on ${counted(fit.quotes.length, "quote")}, with ${counted(fit.flags.length, "flag")}`,
    ],
  );
  const stated = errors.length === 0 && "No model is fitted to today’s quotes";
  return headlines([...errors, ["Warnings", amount(result.warnings.length), stated]]);
}

function charts({ quotes, measure, term, unit }: Fit): Chart[] {
  const distinct = (key: "term" | "strike") => new Set(quotes.map((quote) => quote[key])).size;
  // At the money every quote has a strike of its own. A smile has several for each term, and they recur.
  const smile =
    distinct("strike") > distinct("term") && (distinct("term") === 1 || distinct("strike") <= quotes.length / 2);
  const place = (quote: Quote) => (smile ? (quote.strike ?? 0) : quote.term);
  const x = smile
    ? ({ label: "Strike", unit: "percent" } as const)
    : ({ label: `${term}, years`, unit: "whole" } as const);
  const dots = (value: (quote: Quote) => number) => quotes.map((quote) => [place(quote), value(quote)] as const);
  const least = unit === "bp" ? 1e-4 : 1e-3;
  return [
    {
      x,
      y: { label: measure, unit },
      marks: [
        { dots: dots(({ market }) => market), shape: "ring", tone: "orange", name: "Market" },
        { dots: dots(({ model }) => model), tone: "navy", name: "Model" },
      ],
    },
    {
      x,
      y: { label: "Model less market", unit, including: [-least, least] },
      marks: [
        { rule: "y", at: 0, tone: "grey" },
        { dots: dots(({ market, model }) => model - market), tone: "navy" },
      ],
    },
  ];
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
    heading(fit.title),
    figure(
      charts(fit),
      `${counted(fit.quotes.length, "quote")} of ${fit.date}. The root mean square error is ${shown(fit.rms_error)} ${errorUnit(fit)}.`,
      table([`Quote, in ${fit.unit === "bp" ? "bp" : "%"}`, "Market", "Model", "Gap", ...prices], rows),
    ),
    list(fit.flags),
  ];
}

function fromHistory({ estimates = [], inflation, credit }: Fitted): Content[] {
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
