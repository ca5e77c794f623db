import type {
  Compared,
  Comparison,
  Fit,
  HistoryFits,
  SeriesFit,
  Span,
  TestedFit,
} from "../../../scenarios/estimation/fits.ts";
import { figure, heading, lede, list, note, type Section, table } from "../blocks.ts";
import type { Chart, Point } from "../chart.ts";
import type { Headline } from "../headlines.ts";
import { type Content, html } from "../markup.ts";
import { amount, chance, counted, fixed, labelOf, parameter, percent } from "../numbers.ts";

const titled = (model: string): string =>
  labelOf(model.replace(/-(scholes|siegel|lee|white)/, (word) => `-${labelOf(word.slice(1))}`));
const nameOf = ({ name, used }: Fit): string => (used ? `${titled(name)} (used)` : titled(name));

/** For each series, what the tests make of the model that is used, or else of the best. */
export function historyHeadlines({ series, dependence }: HistoryFits): Headline[] {
  return [...series, ...(dependence ? [{ ...dependence, name: "dependence" }] : [])].flatMap(
    ({ name, fits }): Headline[] => {
      const [fit] = fits.toSorted((a, b) => Number(b.used) - Number(a.used) || a.aic - b.aic);
      if (!fit) return [];
      const outcome = fit.rejected ? html`<span class="failed">rejected</span>` : "not rejected";
      return [
        [
          labelOf(name),
          html`<span class="word">${titled(fit.name)}</span>`,
          [fit.used ? "Fitted to history and used; " : "Best fit to history by AIC; ", outcome],
        ],
      ];
    },
  );
}

function spanOf({ observations, step, from, to, left_out }: Span): Content {
  return note(
    `${counted(observations, "change")} over a ${step}, from ${from} to ${to}${left_out > 0 ? `; ${amount(left_out)} left out` : ""}.`,
  );
}

function tests(fits: readonly TestedFit[]): Content {
  const rows = fits.map((fit) => [
    nameOf(fit),
    ...[fit.log_likelihood, fit.aic].map((value) => fixed(value, 1)),
    ...[fit.chi_square, fit.kolmogorov_smirnov].map(({ p_value }) => fixed(p_value, 3)),
    fit.rejected ? html`<span class="failed">Rejected</span>` : "Not rejected",
  ]);
  return (
    rows.length > 0 &&
    table(["Model", "Log-likelihood", "AIC", "χ², p-value", "Kolmogorov-Smirnov, p-value", "At 5%"], rows)
  );
}

function parameters({ fits, not_fitted }: Comparison<Fit>): Content {
  const stated = ({ parameters }: Fit) =>
    parameters.map(({ name, value, standard_error: error }) => {
      const spread = error === null ? "" : ` ± ${parameter(Number(error.toPrecision(2)))}`;
      return html`<span class="pair">${name} ${parameter(Number(value.toPrecision(4)))}${spread}</span> `;
    });
  return [
    fits.length > 0 &&
      table(
        ["Model", "Parameters, ± one standard error"],
        fits.map((fit) => [nameOf(fit), stated(fit)]),
        "words",
      ),
    list([
      ...fits.flatMap(({ name, flags }) => flags.map((flag) => `${titled(name)}: ${flag}`)),
      ...not_fitted.map(({ name, reason }) => `${titled(name)} was not fitted: ${reason}`),
    ]),
  ];
}

/** Each model's points beside the data's. */
function compared<F extends Fit, P extends Compared>(
  fits: readonly F[],
  points: (fit: F) => readonly P[],
  head: string,
  place: (point: P) => string,
) {
  return fits.map((fit) =>
    table(
      [`${titled(fit.name)}: ${head}`, "Observed", "Model"],
      points(fit).map((point) => [place(point), parameter(point.observed), parameter(point.model)]),
    ),
  );
}

function seriesFigure(fits: readonly SeriesFit[], rates: boolean): Content {
  const [measure, unit] = rates ? (["Standardised residual", "plain"] as const) : (["Log return", "percent"] as const);
  const density = ({ name, chart: { density } }: SeriesFit): Chart => {
    const half = 0.45 * (density[1].value - density[0].value);
    return {
      x: { label: measure, unit },
      y: { label: `${titled(name)}: density`, unit: "plain" },
      marks: [
        {
          boxes: density.map(({ value, observed }) => [value - half, value + half, 0, observed]),
          tone: "pale",
          name: "Observed",
        },
        { line: density.map(({ value, model }) => [value, model]), tone: "navy", name: "Model" },
      ],
    };
  };
  const quantiles = ({ name, chart: { quantiles } }: SeriesFit): Chart => ({
    x: { label: "The model’s quantile", unit },
    y: { label: `${titled(name)}: observed quantile`, unit },
    marks: [
      { line: quantiles.map(({ model }) => [model, model]), tone: "navy" },
      {
        dots: quantiles.map(({ model, observed }) => [model, observed]),
        shape: "ring",
        tone: "orange",
        name: "Quantiles",
      },
    ],
  });
  return figure(
    fits.flatMap((fit) => [density(fit), quantiles(fit)]),
    "Where a model holds, the rings lie on its line. Rings that leave it at the ends are tails that it misses.",
    [
      compared(
        fits,
        ({ chart }) => chart.density,
        "density at",
        ({ value }) => parameter(value),
      ),
      compared(
        fits,
        ({ chart }) => chart.quantiles,
        "quantile at",
        ({ probability }) => chance(probability),
      ),
    ],
    "two",
  );
}

function years(fits: readonly (Fit & Pick<SeriesFit, "year">)[]): Content {
  const rows = fits.flatMap((fit) =>
    fit.year ? [[nameOf(fit), percent(fit.year.mean), percent(fit.year.quantile)]] : [],
  );
  return rows.length > 0 && table(["A year’s total return", "Mean", "0.5% quantile"], rows);
}

function dependenceOf(found: NonNullable<HistoryFits["dependence"]>): Content {
  const { between, ranks, fits } = found;
  const rank = (i: number) => ({ label: `${labelOf(between[i])}, rank`, unit: "percent", including: [0, 1] }) as const;
  const pairs = between.flatMap((_, i) =>
    between.slice(0, i).map(
      (_, j): Chart => ({
        x: rank(j),
        y: rank(i),
        marks: [
          { dots: ranks[j].map((x, k) => [x, ranks[i][k]]), shape: "speck", tone: "blue", name: "One step’s shocks" },
        ],
      }),
    ),
  );
  const falls = fits.map(
    ({ name, joint_falls }): Chart => ({
      x: { label: "Each under its quantile at", unit: "percent" },
      y: { label: `${titled(name)}: joint falls`, unit: "percent", including: [0] },
      marks: [
        { line: joint_falls.map(({ probability, model }) => [probability, model]), tone: "navy", name: "Model" },
        {
          dots: joint_falls.map(({ probability, observed }) => [probability, observed]),
          shape: "ring",
          tone: "orange",
          name: "Observed",
        },
      ],
    }),
  );
  return [
    heading("Dependence"),
    spanOf(found),
    tests(fits),
    parameters(found),
    figure(
      [...pairs, ...falls],
      "A joint fall is a step in which every series is under its own quantile.",
      compared(
        fits,
        (fit) => fit.joint_falls,
        "joint falls at",
        ({ probability }) => chance(probability),
      ),
    ),
  ];
}

function acrossTerms<F extends Fit & { readonly rms_error: number }>(
  title: string,
  comparison: Comparison<F>,
  points: (fit: F) => readonly (Compared & { readonly term: number })[],
  unit: "plain" | "percent",
): Content {
  const { fits } = comparison;
  const panel = (fit: F): Chart => {
    const at = (key: keyof Compared) => points(fit).map((point): Point => [point.term, point[key]]);
    return {
      x: { label: "Term, years", unit: "plain" },
      y: { label: titled(fit.name), unit },
      marks: [
        { dots: at("observed"), shape: "ring", tone: "orange", name: "Observed" },
        { dots: at("model"), tone: "navy", name: "Model" },
      ],
    };
  };
  const error = ({ name, rms_error }: F) =>
    `${titled(name)} ${unit === "percent" ? `${fixed(1e4 * rms_error, 2)} bp` : fixed(rms_error, 4)}`;
  return [
    heading(title),
    parameters(comparison),
    fits.length > 0 &&
      figure(
        fits.map(panel),
        `Root mean square errors: ${fits.map(error).join(", ")}.`,
        compared(fits, points, "term", ({ term }) => parameter(term)),
      ),
  ];
}

export function historyFit({ replicates, series, annual, dependence, bonds, curve }: HistoryFits): Section {
  const body = () => [
    series.length > 0 &&
      lede(
        `A model is rejected if either test’s p-value, from ${amount(replicates)} simulated histories, is 5% or less. A lower AIC is a better fit.`,
      ),
    series.map((one) => [
      heading(labelOf(one.name)),
      spanOf(one),
      tests(one.fits),
      parameters(one),
      years(one.fits),
      one.fits.length > 0 && seriesFigure(one.fits, one.name === "rates"),
    ]),
    annual.map((fit) => [
      heading(`${labelOf(fit.series)}, from a stated mean and variance`),
      parameters({ fits: [fit], not_fitted: [] }),
      years([fit]),
    ]),
    dependence && dependenceOf(dependence),
    bonds && acrossTerms("Bond prices, for a nominal of 100", bonds, (fit) => fit.prices, "plain"),
    curve &&
      acrossTerms(
        "Zero rates, continuously compounded",
        curve,
        (fit) => fit.rates.map((rate) => ({ ...rate, term: rate.maturity })),
        "percent",
      ),
  ];
  return { title: "Fit to history", body };
}
