import { type Charges, LIFE, MARKET, MODULES } from "../../../capital/standard-formula/aggregation.ts";
import type { RegimeFigures } from "../../../capital/standard-formula/figures.ts";
import { sum } from "../../../numerics/statistics.ts";
import { amount, percent, type Quantity } from "../../../report/model/cells.ts";
import { paragraph, type Section, type Step, table, waterfall } from "../../../report/model/document.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import { WORDING } from "../wording.ts";

/** A result that an earlier version stored has no error for its ratios. */
export const ratioCell = (ratio: number | null, error?: number | null): Quantity => ({
  ...percent(ratio),
  error: error ?? undefined,
});

/** From the basic SCR to the ratios, in the order in which they are shown. */
export function requirementLines(figures: RegimeFigures, language: Language) {
  const [{ requirements: words }, common] = [WORDING[language], COMMON[language]];
  const { standard_errors: errors, adjustments } = figures;
  return {
    bscr: [words.bscr, amount(figures.bscr.gross)],
    operational: [words.operational, amount(figures.operational)],
    technicalProvisions: [words.technicalProvisions, amount(adjustments.technical_provisions)],
    taxAdjustment: [words.taxAdjustment, amount(adjustments.deferred_tax)],
    scr: [common.scr, amount(figures.scr)],
    mcr: [words.mcr, amount(figures.mcr)],
    riskMargin: [words.riskMargin, amount(figures.risk_margin)],
    deferredTax: [words.deferredTax, amount(figures.deferred_tax)],
    ownFunds: [common.eligibleOwnFunds, amount(figures.eligible_own_funds)],
    ratio: [common.ratioNames["standard-formula"], ratioCell(figures.solvency_ratio, errors.solvency_ratio)],
    mcrRatio: [words.mcrRatio, ratioCell(figures.mcr_ratio, errors.mcr_ratio)],
  } as const;
}

/** The page has these figures in its headlines, balance sheet and waterfall. */
export function capital(figures: RegimeFigures, language: Language): Section {
  const words = WORDING[language];
  const { scr, eligible_own_funds } = figures.standard_errors;
  const lines = requirementLines(figures, language);
  const rows = Object.values({
    ...lines,
    scr: [lines.scr[0], { ...lines.scr[1], error: scr }],
    ownFunds: [lines.ownFunds[0], { ...lines.ownFunds[1], error: eligible_own_funds }, words.ownFundsMeaning],
    ratio: [...lines.ratio, COMMON[language].ratioMeanings["standard-formula"]],
    mcrRatio: [...lines.mcrRatio, words.mcrRatioMeaning],
  });
  return { title: words.capital, media: ["terminal"], body: () => table([], rows) };
}

/** From each gross charge to the SCR. */
export function formulaSteps(figures: RegimeFigures, language: Language): Step[] {
  const { charges, bscr, operational, adjustments, scr } = figures;
  const words = WORDING[language];
  const gross = (name: keyof Charges) => ({ label: words.charge(name), adds: Math.max(charges[name].gross, 0) });
  const modules = [...MODULES, "intangibles" as const];
  const risks = [...MARKET, ...LIFE, ...modules.filter((name) => name !== "market" && name !== "life")];
  const alone = risks.map(gross).filter(({ adds }) => adds > 0);
  const sumOfModules = sum(modules.map((name) => gross(name).adds));
  return [
    ...alone,
    { label: words.withinModules, adds: sumOfModules - sum(alone.map(({ adds }) => adds)) },
    { label: words.betweenModules, adds: bscr.gross - sumOfModules },
    { label: words.requirements.bscr, level: bscr.gross },
    { label: words.requirements.operational, adds: operational },
    { label: words.requirements.technicalProvisions, adds: adjustments.technical_provisions },
    { label: words.requirements.taxAdjustment, adds: adjustments.deferred_tax },
    { label: COMMON[language].scr, level: scr },
  ];
}

export function chargesToScr(figures: RegimeFigures, language: Language): Section {
  const words = WORDING[language];
  const body = () => [
    paragraph(words.becomes(figures.bscr.gross, figures.scr)),
    waterfall(words.stepsHead, formulaSteps(figures, language)),
  ];
  return { title: words.steps, body };
}
