import { advice, code, fixed, parameter, percent } from "../../../report/model/cells.ts";
import type { Content, Headline, Row, Section } from "../../../report/model/document.ts";
import {
  brief,
  detail,
  EVERYWHERE,
  heading,
  list,
  note,
  paragraph,
  part,
  table,
} from "../../../report/model/document.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { Comparison, Fit, HistoryFits, SeriesFit, TestedFit } from "../../../scenarios/estimation/fits.ts";
import { WORDING } from "../wording.ts";
import { dependenceFigure, seriesFigure, termFigure, type Words } from "./history-charts.ts";

/** For each series, what the tests make of the model that is used, or else of the best. */
export function historyHeadlines({ series, dependence }: HistoryFits, language: Language): Headline[] {
  const words = WORDING[language].history;
  return [...series, ...(dependence ? [{ ...dependence, name: "dependence" }] : [])].flatMap(({ name, fits }) => {
    const [fit] = fits.toSorted((a, b) => Number(b.used) - Number(a.used) || a.aic - b.aic);
    return fit ? [[COMMON[language].label(name), words.titled(fit.name), words.outcome(fit)] as const] : [];
  });
}

function tests(fits: readonly TestedFit[], words: Words): Content {
  const best = Math.min(...fits.map(({ aic }) => aic));
  const rows = fits.map((fit) => [
    words.fit(fit),
    ...[fixed(fit.log_likelihood, 1), fixed(fit.aic, 1)],
    ...[fixed(fit.chi_square.statistic, 1), fixed(fit.chi_square.p_value, 3)],
    ...[fixed(fit.kolmogorov_smirnov.statistic, 3), fixed(fit.kolmogorov_smirnov.p_value, 3)],
    fixed(fit.aic - best, 1),
    fit.rejected ? [{ verdict: "failed", text: words.verdict(fit) } as const] : words.verdict(fit),
  ]);
  const sparse = fits.filter((fit) => !fit.chi_square.cochran).map(({ name }) => name);
  return [
    rows.length > 0 && table(words.testsHead, rows, { omit: [1, 2] }),
    sparse.length > 0 && note(words.sparse(sparse)),
  ];
}

function estimates({ fits, not_fitted }: Comparison<Fit & Pick<SeriesFit, "year">>, words: Words): Content {
  const rows = fits.flatMap((fit): Row[] => [
    [words.fitted(fit)],
    ...fit.parameters.map(({ name, value, standard_error: error }) =>
      part(code(name), parameter(error === null ? value : { value, standard_error: Number(error.toPrecision(2)) })),
    ),
  ]);
  const years = fits.flatMap((fit) =>
    fit.year ? [[words.fit(fit), percent(fit.year.mean, 2), percent(fit.year.quantile)]] : [],
  );
  return [
    rows.length > 0 && table(words.parametersHead, rows),
    years.length > 0 && table(words.yearHead, years),
    list([
      ...fits.flatMap(({ name, flags }) => flags.map((flag) => advice(words.flag(name, flag)))),
      ...not_fitted.map(({ name, reason }) => advice(words.notFitted(name, reason))),
    ]),
  ];
}

function acrossTerms({ bonds, curve }: HistoryFits, words: Words): Content {
  const prices = bonds?.fits.map((fit) => ({ ...fit, points: fit.prices })) ?? [];
  const rates = curve?.fits.map((fit) => ({ ...fit, points: fit.rates.map((at) => ({ ...at, term: at.maturity })) }));
  const drawn = (fits: Parameters<typeof termFigure>[0], unit: "plain" | "percent", errors: readonly string[]) => [
    termFigure(fits, unit, errors.join(" "), words),
    brief(list(errors)),
  ];
  return [
    bonds && [heading(words.bonds), estimates(bonds, words), drawn(prices, "plain", prices.map(words.bondError))],
    rates &&
      curve && [heading(words.curves), estimates(curve, words), drawn(rates, "percent", rates.map(words.curveError))],
  ];
}

export function historyFit(history: HistoryFits, language: Language): Section {
  const words = WORDING[language].history;
  const { replicates, series, annual, dependence } = history;
  const body = () => [
    (series.length > 0 || dependence) && [paragraph(words.method(replicates)), detail(note(words.abbreviation))],
    series.map((one) => [
      heading(words.series(one.name, one)),
      tests(one.fits, words),
      estimates(one, words),
      seriesFigure(one, words),
    ]),
    annual.map((fit) => [heading(words.annual(fit.series)), estimates({ fits: [fit], not_fitted: [] }, words)]),
    dependence && [
      heading(words.dependence(dependence.between, dependence)),
      tests(dependence.fits, words),
      estimates(dependence, words),
      dependenceFigure(dependence, words),
    ],
    acrossTerms(history, words),
  ];
  return { title: words.title, media: EVERYWHERE, body };
}
