// The templates of cash flows, long-term measures, own funds, default, life and operational risk, and the MCR.

import { type Charge, floored, LIFE } from "../../capital/standard-formula/aggregation.ts";
import type { RegimeFigures } from "../../capital/standard-formula/figures.ts";
import { sumOfTiers, type Tiers } from "../../capital/standard-formula/own-funds.ts";
import { formulaProvisions } from "../../capital/standard-formula/requirements.ts";
import type { Risk } from "../../capital/standard-formula/shock.ts";
import { total } from "../../fund/portfolio.ts";
import type { Cell } from "../../io/xlsx/write.ts";
import { sum } from "../../numerics/statistics.ts";
import { YEAR_BANDS } from "./further-template-wording.ts";
import type { StandardFormulaResult } from "./result.ts";

export type Line = readonly [code: string, ...figures: Cell[]];

function cashFlows({ years = [] }: StandardFormulaResult): Line[] {
  return YEAR_BANDS.filter(({ from }) => from <= years.length).map(({ code, from, to }) => {
    const band = years.slice(from - 1, to);
    return [code, ...(["benefits", "expenses", "premiums"] as const).map((name) => total(band, (year) => year[name]))];
  });
}

type Held = Pick<RegimeFigures, "provisions" | "risk_margin" | "mcr" | "own_fund_items" | "tiers">;

const debtOf = ({ own_fund_items: items }: Held) => sum(Object.values(items.subordinated_debt));
const excessOf = (figures: Held) => figures.own_fund_items.net_assets - debtOf(figures);

/** The measures come off one after another, and each impact is the figure without less the figure with. */
function longTermMeasures(result: StandardFormulaResult): Line[] {
  const { without_transitional: first, without_volatility_adjustment, without_both } = result.measures ?? {};
  const last = without_both ?? without_volatility_adjustment ?? first;
  if (!last) return [];
  const column = (one: Held, scr: number) => {
    const { own_fund_items: items, tiers } = one;
    return {
      R0010: sum(Object.values(one.provisions)) + one.risk_margin - items.surplus_funds - items.transitional,
      R0020: sumOfTiers(tiers.available),
      R0030: excessOf(one),
      R0040: items.ring_fencing,
      R0050: sumOfTiers(tiers.scr),
      R0060: tiers.scr.unrestricted_tier_1 + tiers.scr.restricted_tier_1,
      R0070: tiers.scr.tier_2,
      R0080: tiers.scr.tier_3,
      R0090: scr,
      R0100: sumOfTiers(tiers.mcr),
      R0110: one.mcr,
    };
  };
  const [all, none] = [column(result, result.scr), column(last, last.scr.value)];
  const some = first ? column(first, first.scr.value) : all;
  return (Object.keys(all) as (keyof typeof all)[]).map((code) => {
    const [a, b, c] = [all[code], some[code], none[code]];
    return [code, a, b, b - a, c, c - b, c - a];
  });
}

function ownFunds(result: StandardFormulaResult): Line[] {
  const { own_fund_items: items, tiers } = result;
  const byTier = (given: Partial<Tiers>): Cell[] => [
    sum(Object.values(given)),
    ...[given.unrestricted_tier_1, given.restricted_tier_1, given.tier_2, given.tier_3].map((one) => one ?? null),
  ];
  const core = (amount: number) => byTier({ unrestricted_tier_1: amount });
  const inReserve = (amount: number): Cell[] => [null, null, null, null, null, amount];
  const others = items.share_capital + items.surplus_funds + items.deferred_tax_asset;
  const reserve = excessOf(result) - items.own_shares - items.foreseeable_dividends - others - items.ring_fencing;
  const { tier_3: _, ...forMcr } = tiers.available;
  return [
    ["R0010", ...core(items.share_capital)],
    ["R0070", ...core(items.surplus_funds)],
    ["R0130", ...core(reserve)],
    ["R0140", ...byTier(items.subordinated_debt)],
    ["R0160", ...byTier({ tier_3: items.deferred_tax_asset })],
    ["R0290", ...byTier(tiers.available)],
    ["R0500", ...byTier(tiers.available)],
    ["R0510", ...byTier(forMcr)],
    ["R0540", ...byTier(tiers.scr)],
    ["R0550", ...byTier(tiers.mcr)],
    ["R0580", result.scr],
    ["R0600", result.mcr],
    ["R0620", { ratio: result.solvency_ratio }],
    ["R0640", { ratio: result.mcr_ratio }],
    ["R0700", ...inReserve(excessOf(result))],
    ["R0710", ...inReserve(items.own_shares)],
    ["R0720", ...inReserve(items.foreseeable_dividends)],
    ["R0730", ...inReserve(others)],
    ["R0740", ...inReserve(items.ring_fencing)],
    ["R0760", ...inReserve(reserve)],
  ];
}

/** Only for a charge that was worked out from exposures. */
function defaultRisk({ charges, counterparty }: StandardFormulaResult): Line[] {
  if (!counterparty) return [];
  return [
    ["R0100", counterparty.type_1.gross],
    ["R0300", counterparty.type_2.gross],
    ["R0400", charges.counterparty_default.gross],
  ];
}

function lifeRisk({ charges, shocks }: StandardFormulaResult): Line[] {
  const both = ({ net, gross }: Charge) => [net, gross];
  const lapse = (risk: Risk) => both(floored(shocks.find((shock) => shock.risk === risk) ?? { net: 0, gross: 0 }));
  const saved = (basis: keyof Charge) => charges.life[basis] - total(LIFE, (name) => charges[name][basis]);
  return [
    ["R0100", ...both(charges.mortality)],
    ["R0200", ...both(charges.longevity)],
    ["R0300", ...both(charges.disability)],
    ["R0400", ...both(charges.lapse)],
    ["R0410", ...lapse("lapse_up")],
    ["R0420", ...lapse("lapse_down")],
    ["R0430", ...lapse("lapse_mass")],
    ["R0500", ...both(charges.expenses)],
    ["R0600", ...both(charges.revision)],
    ["R0700", ...both(charges.catastrophe)],
    ["R0800", saved("net"), saved("gross")],
    ["R0900", ...both(charges.life)],
  ];
}

/** The best estimate as the templates show it: without surplus funds, and after the transitional. */
export const filedProvisions = ({ provisions, own_fund_items: items, risk_margin }: StandardFormulaResult) =>
  formulaProvisions(provisions, items?.surplus_funds, items?.transitional, risk_margin);

function operationalRisk(result: StandardFormulaResult): Line[] {
  const { guaranteed, discretionary, unit_linked } = filedProvisions(result);
  return [
    ["R0100", guaranteed + discretionary + unit_linked],
    ["R0110", unit_linked],
    ["R0340", result.operational],
  ];
}

function minimumCapital(result: StandardFormulaResult): Line[] {
  const { scr, mcr, mcr_parts: parts, parameters } = result;
  const { guaranteed, discretionary, unit_linked } = filedProvisions(result);
  const corridor = parameters.find(({ name }) => name === "mcr_corridor")?.value as readonly number[];
  const [floor, cap] = corridor.map((share) => share * scr);
  const overall = (code: string, amount: number): Line => [code, null, null, null, amount];
  return [
    ["R0200", parts.linear],
    ["R0210", null, guaranteed],
    ["R0220", null, discretionary],
    ["R0230", null, unit_linked],
    ["R0250", null, null, parts.capital_at_risk],
    overall("R0300", parts.linear),
    overall("R0310", scr),
    overall("R0320", cap),
    overall("R0330", floor),
    overall("R0340", Math.min(Math.max(parts.linear, floor), cap)),
    overall("R0350", parts.absolute_floor),
    overall("R0400", mcr),
  ];
}

/** A result that an earlier version stored has no tiers, and so none of these. */
export const furtherTemplates = (result: StandardFormulaResult): Record<string, Line[]> =>
  result.tiers
    ? {
        "S.13.01": cashFlows(result),
        "S.22.01": longTermMeasures(result),
        "S.23.01": ownFunds(result),
        "S.26.02": defaultRisk(result),
        "S.26.03": lifeRisk(result),
        "S.26.06": operationalRisk(result),
        "S.28.01": minimumCapital(result),
      }
    : {};
