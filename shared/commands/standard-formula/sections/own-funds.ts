import { sumOfTiers, type Tiers } from "../../../capital/standard-formula/own-funds.ts";
import type { Standing } from "../../../capital/standard-formula/standing.ts";
import { amount, bp, percent, points, signed } from "../../../report/model/cells.ts";
import { EVERYWHERE, part, type Section, type Table, table, total } from "../../../report/model/document.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import { OWN_FUNDS } from "../own-funds-wording.ts";
import type { StandardFormulaResult } from "../result.ts";

/** None where own funds are assets less liabilities and no more. */
function itemTables({ own_fund_items: items, tiers }: StandardFormulaResult, language: Language): Table[] {
  const words = OWN_FUNDS[language];
  if (!tiers) return [];
  const held = (["surplus_funds", "transitional", "deferred_tax_asset"] as const).filter((name) => items[name] > 0);
  const less = (["foreseeable_dividends", "own_shares", "ring_fencing"] as const).filter((name) => items[name] > 0);
  if (held.length === 0 && tiers.available.unrestricted_tier_1 === items.net_assets - items.ring_fencing) return [];
  const columns = [tiers.available, tiers.scr, tiers.mcr];
  const names = Object.keys(words.tiers) as (keyof Tiers)[];
  return [
    table(
      [],
      [
        [words.items.net_assets, amount(items.net_assets)],
        ...held.map((name) => part(words.items[name], amount(items[name]))),
        ...less.map((name) => [words.items[name], amount(-items[name])]),
      ],
    ),
    table(words.tiersHead, [
      ...names.map((name) => [words.tiers[name], ...columns.map((column) => amount(column[name]))]),
      total(COMMON[language].total, ...columns.map((column) => amount(sumOfTiers(column)))),
    ]),
  ];
}

function standings(rows: readonly (readonly [string, Standing])[], language: Language): Table[] {
  const common = COMMON[language];
  const head = ["", common.eligibleOwnFunds, common.scr, common.ratioNames["standard-formula"]];
  const lines = rows.map(([label, one]) => [
    label,
    amount(one.eligible_own_funds),
    amount(one.scr),
    percent(one.solvency_ratio),
    one.change !== null && signed(points(one.change)),
  ]);
  return lines.length > 0 ? [table([...head, OWN_FUNDS[language].change], lines)] : [];
}

/** The titles and tables that the result has figures for. */
export function ownFundsTables(result: StandardFormulaResult, language: Language): [string, Table[]][] {
  const words = OWN_FUNDS[language];
  const { own_volatility_adjustment: own, measures = {}, bridge = [] } = result;
  const adjustment = own && [
    [words.adjustment, bp(own.value, 0)],
    [words.sensitivityRatio, percent(own.sensitivity_ratio)],
  ];
  const without = Object.entries(measures).map(([key, one]) => [words.measures[key as "without_both"], one] as const);
  const steps = bridge.map((one) => [words.steps[one.step], one] as const);
  const all: [string, Table[]][] = [
    [words.title, [...itemTables(result, language), ...(adjustment ? [table([], adjustment)] : [])]],
    [words.measuresTitle, standings(without, language)],
    [words.bridgeTitle, standings(steps, language)],
  ];
  return all.filter(([, tables]) => tables.length > 0);
}

export const ownFundsSections = (result: StandardFormulaResult, language: Language): Section[] =>
  ownFundsTables(result, language).map(([title, tables]) => ({ title, media: EVERYWHERE, body: () => tables }));
