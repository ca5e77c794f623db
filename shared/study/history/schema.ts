import * as z from "zod";
import { LIMITS } from "../../io/limits.ts";
import { UNITS } from "../../io/tables/cells.ts";
import { block, choice, date, file, isBlock, number, numberOr, oneOf, text } from "../../io/yaml/fields.ts";
import { STEPS } from "../../scenarios/estimation/fits.ts";
import { COPULAS, CURVE_FITS, RATE_FITS, REDUCTIONS, RETURN_FITS } from "../../scenarios/estimation/names.ts";
import * as q from "../common/quantities.ts";
import { mappingKeys, rateTableKeys } from "../curve/schema.ts";

const columnName = () => text("a column's name");

function columnRule<Shape extends z.core.$ZodLooseShape>(more: Shape) {
  return block("A column: give column or position.", {
    column: columnName().describe("Its name in the header.").optional(),
    position: number(q.whole([1, LIMITS.tableColumns]), "Its place in the file, from 1.").optional(),
    ...more,
  });
}

function dateColumn() {
  const [name, rule] = [columnName(), columnRule({})];
  const parts = z.array(name).min(1, "Give at least one.").max(3, "Give the year, month and day.");
  const description = "The column of dates, or those of the year, month and day. If absent: date, or else the first.";
  return oneOf(description, [name, parts, rule], (input) =>
    Array.isArray(input) ? parts : isBlock(input) ? rule : name,
  ).optional();
}

function seriesColumns<Shape extends z.core.$ZodLooseShape>(more: Shape) {
  const [name, rule] = [columnName(), columnRule(more)];
  return block('Where the dates and values come from: a name, or "#3" for the third column.', {
    date: dateColumn(),
    value: oneOf("The same as column.", [name, rule], (input) => (isBlock(input) ? rule : name)).optional(),
  }).optional();
}

export const seriesKeys = () => ({
  file: file("A table with a date in each row."),
  sheet: text("a sheet's name", "In a workbook of several sheets: the one to read.").optional(),
  column: text("a column's name", 'The column of the values, or "#3" for the third.').optional(),
  columns: seriesColumns({ unit: choice(UNITS, "Of the column's numbers.").optional() }),
  where: mappingKeys().where,
  date_names: choice(
    ["day", "period"],
    "Whether a value is that of its date, or closes the week, month, quarter or year that the date names.",
  ).optional(),
  from: date("Read nothing before this day.").optional(),
});

const compared = <const Name extends string>(names: readonly Name[]) =>
  z
    .array(choice(names, "A model."))
    .min(1, `Give at least one of ${names.join(", ")}.`)
    .describe("The models that calibrate fits and compares.")
    .optional();
const use = <const Name extends string>(names: readonly Name[]) =>
  choice(names, "The fit that drives the real-world year.").optional();
const step = () => choice(STEPS, "Fit to the last value of each such period, not to every value.").optional();

function index(asset: string) {
  const income_yield = number(
    q.YIELD,
    "Yearly dividends or rent that the figures leave out: 0 for a total return. use needs it.",
  ).optional();
  const { column, columns: _, ...table } = seriesKeys();
  const fitting = {
    step: step(),
    income_yield,
    fit: compared(RETURN_FITS),
    use: use(RETURN_FITS),
    jump_volatility: number(
      q.decimal([0.0001, 1]),
      "merton-moments: held, as the standard deviation of a jump.",
    ).optional(),
    bins: z
      .array(number(q.SIGNED_SHARE))
      .min(2, "Give at least two, in rising order.")
      .describe("The log returns of one step at which the chi-square test's bins meet.")
      .optional(),
  };
  const series = block(`An index of ${asset}.`, { ...table, column, columns: seriesColumns({}), ...fitting });
  const portfolio = block("A portfolio, with a column of prices for each share.", {
    ...table,
    columns: block("Where the dates come from.", { date: dateColumn() }).optional(),
    holdings: z.record(z.string(), number(q.plain([1e-9, 1e12]))).describe("The number of shares held, by column."),
    reduction: choice(REDUCTIONS, "How the shares become one series.").default("m1"),
    ...fitting,
  });
  const annual = block("Black-Scholes from the moments of the year's return.", {
    annual_mean: number(q.decimal([-0.45, 0.45], [-0.1, 0.2]), "Mean of the year's simple return."),
    annual_variance: number(q.decimal([1e-8, 2.25], [1e-8, 0.16]), "Its variance: 0.0049 for a deviation of 7%."),
    income_yield,
    use: use(["black-scholes"]),
  });
  return oneOf(`The history of ${asset}.`, [series, portfolio, annual], (input) => {
    const keys = isBlock(input) ? Object.keys(input) : [];
    return keys.some((key) => key.startsWith("annual")) ? annual : keys.includes("holdings") ? portfolio : series;
  });
}

const held = (quantity: q.Quantity) =>
  numberOr("history", quantity, "Held at this value, or at that of the regression on history.rates.").optional();

export const historySchema = z.lazy(() =>
  block("Past series and today's prices, to which parameters and real-world models are fitted.", {
    rates: block("The one-year rate.", {
      ...seriesKeys(),
      unit: choice(UNITS, "Of the rates. Required, here or under columns.").optional(),
      step: step(),
      fit: compared(RATE_FITS),
      use: use(RATE_FITS),
    }).optional(),
    equity: index("equity").optional(),
    property: index("property").optional(),
    hedge_funds: index("hedge funds").optional(),
    dependence: block("A copula between the series.", {
      between: z
        .array(choice(["rates", "equity", "property", "hedge_funds"], "A series."))
        .min(2, "Give at least two series.")
        .describe("The series that it joins. By default, all that have a file.")
        .optional(),
      step: choice(STEPS, "By default the longest step of the series, and at least a month.").optional(),
      fit: compared(COPULAS),
      use: use(COPULAS),
    }).optional(),
    bonds: block("A short-rate model fitted to the prices of risk-free fixed-rate bonds.", {
      file: file("A table of nominal, coupon, term and market_value."),
      ...mappingKeys(),
      initial_rate: number(q.RATE, "Today's short rate, continuously compounded."),
      mean_reversion: held(q.decimal([0.001, 10])),
      long_term_rate: held(q.RATE),
      volatility: held(q.decimal([0.0001, 1])),
      price_of_risk: number(q.plain([-20, 20]), "Held at this value.").optional(),
      fit: compared(RATE_FITS),
      use: use(RATE_FITS),
    }).optional(),
    curve: block("Parametric curves fitted to zero rates.", {
      file: file("A table of maturity and annually compounded rate. By default, the study's curve.").optional(),
      ...rateTableKeys(),
      up_to: number(q.TERM, "The longest maturity that is fitted, in years.").default(30),
      fit: compared(CURVE_FITS),
    }).optional(),
    replicates: number(
      q.whole([19, 9999]),
      "Samples behind each p-value and standard error. 199 if absent.",
    ).optional(),
  }),
);

export type HistoryKeys = z.output<typeof historySchema>;
