import type { InternalModel, RiskLine } from "../../capital/internal-model/internal-model.ts";
import type { RegimeFigures } from "../../capital/standard-formula/figures.ts";
import { amount, percent } from "../model/cells.ts";
import { detail, EVERYWHERE, list, note, paragraph, part, type Section, table, total } from "../model/document.ts";
import { COMMON } from "../wording/common.ts";
import { type Cause, INTERNAL_MODEL } from "../wording/internal-model.ts";
import type { Language } from "../wording/language.ts";

const CAUSES_NAMED = 3;

function sourceOf({ nested, brought_in }: RiskLine) {
  if (brought_in > 0) return nested ? "both" : "formula";
  return nested ? "model" : "neither";
}

function largestCauses({ lines, diversification, median_year }: InternalModel): [Cause, number][] {
  const causes: [Cause, number][] = [
    ...lines.map(({ name, gap }): [Cause, number] => [name, gap.value]),
    ["diversification", diversification.internal - diversification.formula],
    ["median_year", median_year?.value ?? 0],
  ];
  return causes.sort(([, a], [, b]) => Math.abs(b) - Math.abs(a)).slice(0, CAUSES_NAMED);
}

export function byRisk(formula: RegimeFigures, model: InternalModel, language: Language) {
  const words = INTERNAL_MODEL[language];
  const { diversification: spared, median_year, ring_fencing } = model;
  const line = (one: RiskLine) => [
    words.name(one.name),
    amount(one.formula),
    amount(one.nested ? { ...one.nested, value: one.nested.value + one.brought_in } : one.brought_in),
    amount(one.gap),
    words.sources[sourceOf(one)],
  ];
  const both = (name: string, before: number, after: number) => [name, ...[before, after, after - before].map(amount)];
  const scr = { value: formula.scr, standard_error: formula.standard_errors.scr };
  return table(words.head, [
    ...model.lines.map(line),
    both(words.name("diversification"), spared.formula, spared.internal),
    ...(median_year ? [[words.name("median_year"), undefined, amount(median_year), amount(median_year)]] : []),
    ...(ring_fencing > 0 ? [both(words.ringFencing, ring_fencing, ring_fencing)] : []),
    total(COMMON[language].scr, amount(scr), amount(model.scr), amount(model.gap)),
  ]);
}

/** The two SCRs on the regulatory basis, risk by risk. Nothing for a result that has no internal model. */
export function internalBesideFormula(
  formula: RegimeFigures,
  model: InternalModel | undefined,
  language: Language,
): Section {
  const [words, common] = [INTERNAL_MODEL[language], COMMON[language]];
  const body = () => {
    if (!model) return false;
    const errors = formula.standard_errors;
    const of = (key: "scr" | "eligible_own_funds") => [
      amount({ value: formula[key], standard_error: errors[key] }),
      amount(model[key]),
    ];
    const ratio = model.solvency_ratio;
    const errorOf = (error?: number | null) => typeof error === "number" && percent(error);
    const causes = largestCauses(model).map(([cause, gap]) => ({ name: words.name(cause), gap }));
    return [
      table(words.summaryHead, [
        [common.eligibleOwnFunds, ...of("eligible_own_funds")],
        [common.scr, ...of("scr")],
        total(words.ratio, percent(formula.solvency_ratio), percent(ratio?.value)),
        part(common.standardError, errorOf(errors.solvency_ratio), errorOf(ratio?.standard_error)),
      ]),
      paragraph(`${common.ratioDefined("internal-model")} ${words.rule(model.correlation)}`),
      byRisk(formula, model, language),
      paragraph(words.gap(model.gap.value, model.gap.standard_error, causes)),
      detail(list(words.reasons)),
      note(words.basis),
    ];
  };
  return { title: words.title, media: EVERYWHERE, body };
}
