import type { BalanceSheet, Figure } from "../../capital/balance-sheet.ts";
import { sumOfTiers } from "../../capital/standard-formula/own-funds.ts";
import type { Requirements } from "../../capital/standard-formula/requirements.ts";
import { amount, fixed, percent } from "../model/cells.ts";
import {
  columns,
  detail,
  EVERYWHERE,
  heading,
  note,
  only,
  part,
  type Row,
  type Section,
  table,
  total,
} from "../model/document.ts";
import { BALANCE_SHEET } from "../wording/balance-sheet.ts";
import { COMMON } from "../wording/common.ts";
import { FUNDS } from "../wording/funds.ts";
import type { Language } from "../wording/language.ts";

type Formula = Requirements & { readonly ring_fencing?: { readonly deduction: number } };

function inBrief(balance: BalanceSheet, language: Language) {
  const [words, common] = [BALANCE_SHEET[language], COMMON[language]];
  const durations = (["bonds", "liabilities"] as const).flatMap((name) => {
    const years = balance.durations?.[name];
    return typeof years === "number" ? [[words.durations[name], fixed(years, 2)]] : [];
  });
  const rows = [
    [words.assets, { ...amount(balance.assets), error: balance.assets_standard_error || undefined }],
    [common.bestEstimate, amount(balance.best_estimate)],
    part(words.guaranteed, amount(balance.guaranteed_benefits)),
    part(words.discretionary, amount(balance.future_discretionary_benefits)),
    [words.tax, amount(balance.tax)],
    [common.ownFunds, amount(balance.own_funds)],
    [common.valueInForce, amount(balance.value_in_force)],
    [common.timeValue, amount(balance.tvog)],
  ];
  return [heading(words.withErrors), table([], [...rows, ...durations])];
}

function assets({ assets, assets_by_class }: BalanceSheet, language: Language) {
  const words = BALANCE_SHEET[language];
  const line = (label: string, value: number) => [label, amount(value), assets > 0 && percent(value / assets)];
  const held = Object.entries(assets_by_class).filter(([, value]) => value !== 0);
  const lines = held.map(([name, value]) => line(words.assetClass(name), value));
  return table(words.assetsHead, [...lines, total(...line(COMMON[language].total, assets))]);
}

/** What makes the two sides add up once own funds are more than assets less liabilities. */
function ownFundItems({ own_fund_items: items, tiers }: Formula, language: Language): Row[] {
  if (!items) return [];
  const amounts = {
    ownFundsInProvisions: -(items.surplus_funds + items.transitional + items.deferred_tax_asset),
    notEligible: items.foreseeable_dividends + items.own_shares + (sumOfTiers(tiers.available) - sumOfTiers(tiers.scr)),
  };
  return (["ownFundsInProvisions", "notEligible"] as const).flatMap((name) =>
    Math.abs(amounts[name]) > 1e-12 * Math.abs(items.net_assets)
      ? [[BALANCE_SHEET[language][name], amount(amounts[name])]]
      : [],
  );
}

/** Either side adds up to the assets. The standard formula has a risk margin, and its own measure of tax. */
function liabilities(balance: BalanceSheet, language: Language, formula?: Formula) {
  const [words, common] = [BALANCE_SHEET[language], COMMON[language]];
  const estimate = (label: string, { value, standard_error }: Figure) => [label, amount(value), amount(standard_error)];
  const others: Row[] = formula
    ? [
        [words.riskMargin, amount(formula.risk_margin)],
        [words.deferredTax, amount(formula.deferred_tax)],
        ...(formula.ring_fencing ? [[FUNDS[language].deduction, amount(formula.ring_fencing.deduction)]] : []),
        ...ownFundItems(formula, language),
        total(common.eligibleOwnFunds, amount(formula.eligible_own_funds)),
      ]
    : [
        estimate(words.tax, balance.tax),
        estimate(words.leakage, balance.leakage),
        total(...estimate(common.ownFunds, balance.own_funds)),
      ];
  return table(words.liabilitiesHead, [
    estimate(common.bestEstimate, balance.best_estimate),
    part(...estimate(words.guaranteed, balance.guaranteed_benefits)),
    part(...estimate(words.discretionary, balance.future_discretionary_benefits)),
    ...others,
  ]);
}

export function balanceSheet(balance: BalanceSheet, language: Language, formula?: Formula): Section {
  const words = BALANCE_SHEET[language];
  const body = () => [
    only(["terminal", "workbook"], inBrief(balance, language)),
    detail(columns(assets(balance, language), liabilities(balance, language, formula)), note(words.remarks(balance))),
  ];
  return { title: words.title, media: EVERYWHERE, body };
}
