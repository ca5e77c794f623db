import type { InflationSwap } from "../../../market/inflation/parameters.ts";
import { advice, bp, type Cell, code, count, fixed, parameter, percent } from "../../../report/model/cells.ts";
import { EVERYWHERE, part, type Row, type Section, table } from "../../../report/model/document.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { StudyCalibration } from "../result.ts";
import { WORDING } from "../wording.ts";

const FACTORS = ["rates", "equity", "property", "inflation"] as const;

/** Every parameter of the curve and the market models, stated or fitted, under the study's keys. */
export function parameters({ curve, models }: StudyCalibration, language: Language): Section {
  const words = WORDING[language];
  const rowsOf = (values: object, yearly = words.inYear) =>
    Object.entries(values).flatMap(([key, value]): Row[] => {
      if (!Array.isArray(value))
        return [part(code(key), typeof value === "number" ? parameter(value) : code(String(value)))];
      return value.map((entry: number | InflationSwap, i) =>
        typeof entry === "number"
          ? part(advice(yearly(key, i + 1, i + 1 === value.length)), parameter(entry))
          : part(words.atMaturity(words.swap, entry.maturity), percent(entry.rate, 4)),
      );
    });
  const rows: Row[] = [
    ...(curve ? [[words.block("curve", curve.method)], ...rowsOf({ ufr: curve.ufr, alpha: curve.alpha })] : []),
    ...(curve?.llfr === undefined ? [] : [part("llfr", parameter(curve.llfr), words.compounded)]),
    ...FACTORS.flatMap((factor) => {
      if (!models[factor]) return [];
      const { model, ...values } = models[factor];
      return [
        [words.block(factor, model)],
        ...rowsOf(values, factor === "inflation" ? words.atMaturity : words.inYear),
      ];
    }),
  ];
  return { title: words.parameters, media: EVERYWHERE, body: () => table([], rows) };
}

/** The credit model's parameters, the spreads that it gives, and what the fund's bonds add to them. */
export function creditModel({ models: { credit: model }, credit }: StudyCalibration, language: Language): Section {
  const words = WORDING[language].credit;
  const body = () => {
    if (!model || !credit) return false;
    const { repair, curves, years_to_settle: settling, deterministic_premiums: premiums = [] } = credit;
    const rows: Cell[][] = [
      ...(["alpha", "mu", "sigma", "pi0", "recovery"] as const).map((key) => [code(key), parameter(model[key])]),
      ...(["defaults", "migration"] as const).map((key) => [code(key), code(model[key])]),
      [words.settling, settling === null ? words.never : fixed(settling, 1), words.settlingMeans],
      words.feller(2 * model.alpha * model.mu >= model.sigma ** 2),
      ...(repair ? [[words.zeroed, count(repair.zeroed.length), words.zeroedMoves(repair.gap)]] : []),
    ];
    const spreads = curves.map(({ term, spreads }) => [words.term(term), ...spreads.map((spread) => bp(spread))]);
    const refits = premiums.map((one) => [one.method, words.refit(one)]);
    const byRating = credit.adjustments_by_rating;
    const adjustments = byRating.map((one) => [one.rating, count(one.lines), bp(one.mean), bp(one.deviation)]);
    return [
      table([], rows),
      table([words.spreads, ...model.ratings], spreads),
      refits.length > 0 && table(words.premiumsHead, refits, { words: true }),
      adjustments.length > 0 && table(words.adjustmentsHead, adjustments),
    ];
  };
  return { title: WORDING[language].block("credit", model?.model ?? ""), media: EVERYWHERE, body };
}
