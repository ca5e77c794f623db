// The figures under the row and column codes of the supervisory reporting templates, Implementing Regulation 2023/894.

import {
  bindingCurrencies,
  type Charge,
  floored,
  MARKET,
  MODULES,
} from "../../capital/standard-formula/aggregation.ts";
import type { ShockFigures } from "../../capital/standard-formula/figures.ts";
import type { Risk } from "../../capital/standard-formula/shock.ts";
import { total } from "../../fund/portfolio.ts";
import type { Cell, Worksheet } from "../../io/xlsx/write.ts";
import type { Language } from "../../report/wording/language.ts";
import { FURTHER_TEMPLATE_WORDING } from "./further-template-wording.ts";
import { type Line as AnyLine, filedProvisions, furtherTemplates } from "./further-templates.ts";
import { OWN_FUNDS } from "./own-funds-wording.ts";
import type { StandardFormulaResult } from "./result.ts";
import { templateChecks } from "./template-checks.ts";
import { TEMPLATE_WORDING } from "./template-wording.ts";

type Words = (typeof TEMPLATE_WORDING)[Language];
/** A row's code, then its figures in the order of the template's column codes. */
type Line<Name extends keyof Words> = readonly [code: keyof Words[Name]["rows"] & string, ...figures: Cell[]];

/** Best estimate and risk margin by line of business. The margin is shared in proportion to the best estimates. */
function linesOfBusiness(result: StandardFormulaResult) {
  const provisions = filedProvisions(result);
  const risk_margin = Math.max(result.risk_margin - (result.own_fund_items?.transitional ?? 0), 0);
  const [euro, linked] = [provisions.guaranteed + provisions.discretionary, provisions.unit_linked];
  const linkedMargin = linked > 0 ? (risk_margin * linked) / (linked + Math.max(euro, 0)) : 0;
  return { euro, linked, euroMargin: risk_margin - linkedMargin, linkedMargin };
}

function balanceSheet(result: StandardFormulaResult): Line<"S.02.01">[] {
  const { cash, bonds, equity, property, caps, swaps = 0, puts = 0, unit_linked } = result.assets_by_class;
  // Swaps are netted, and are a liability if they are worth less than nothing.
  const [derivatives, owed] = [caps + puts + Math.max(swaps, 0), Math.max(-swaps, 0)];
  const { euro, linked, euroMargin, linkedMargin } = linesOfBusiness(result);
  const overdraft = Math.max(-cash, 0);
  // A result that an earlier version stored has no items.
  const items: StandardFormulaResult["own_fund_items"] | undefined = result.own_fund_items;
  const [taxAsset, debt] = [
    items?.deferred_tax_asset ?? 0,
    total(Object.values(items?.subordinated_debt ?? {}), Number),
  ];
  const netAssets = items?.net_assets ?? result.eligible_own_funds + (result.ring_fencing?.deduction ?? 0);
  return [
    ...(taxAsset > 0 ? [["R0040", taxAsset] as Line<"S.02.01">] : []),
    ["R0070", property + equity + bonds + derivatives],
    ["R0080", property],
    ["R0100", equity],
    ["R0130", bonds],
    ["R0190", derivatives],
    ["R0220", unit_linked],
    ["R0410", cash + overdraft],
    ["R0500", result.assets + overdraft + owed + taxAsset],
    ["R0600", euro + euroMargin],
    ["R0650", euro + euroMargin],
    ["R0670", euro],
    ["R0680", euroMargin],
    ["R0690", linked + linkedMargin],
    ["R0710", linked],
    ["R0720", linkedMargin],
    ["R0780", result.deferred_tax],
    ...(owed > 0 ? [["R0790", owed] as Line<"S.02.01">] : []),
    ["R0800", overdraft],
    ...(debt > 0 ? [["R0850", debt] as Line<"S.02.01">] : []),
    ["R0900", euro + linked + euroMargin + linkedMargin + result.deferred_tax + overdraft + owed + debt],
    ["R1000", netAssets - debt],
  ];
}

function technicalProvisions(result: StandardFormulaResult): Line<"S.12.01">[] {
  const { euro, linked, euroMargin, linkedMargin } = linesOfBusiness(result);
  return [
    ["R0030", euro, null, linked, euro + linked],
    ["R0100", euroMargin, linkedMargin, null, euroMargin + linkedMargin],
    ["R0200", euro + euroMargin, linked + linkedMargin, null, euro + linked + euroMargin + linkedMargin],
    ["R0250", filedProvisions(result).discretionary],
  ];
}

/** What aggregation takes off the sum of some charges. */
const diversification = (whole: Charge, parts: readonly Charge[]): Charge => ({
  gross: whole.gross - total(parts, (part) => part.gross),
  net: whole.net - total(parts, (part) => part.net),
});

function capitalRequirement({
  charges,
  bscr,
  operational,
  adjustments,
  scr,
}: StandardFormulaResult): Line<"S.25.01">[] {
  const both = ({ net, gross }: Charge) => [net, gross];
  const modules = [...MODULES.map((name) => charges[name]), charges.intangibles];
  return [
    ["R0010", ...both(charges.market)],
    ["R0020", ...both(charges.counterparty_default)],
    ["R0030", ...both(charges.life)],
    ["R0040", ...both(charges.health)],
    ["R0050", ...both(charges.non_life)],
    ["R0060", ...both(diversification(bscr, modules))],
    ["R0070", ...both(charges.intangibles)],
    ["R0100", ...both(bscr)],
    ["R0130", null, null, operational],
    ["R0140", null, null, adjustments.technical_provisions],
    ["R0150", null, null, adjustments.deferred_tax],
    ["R0200", null, null, scr],
    ["R0220", null, null, scr],
  ];
}

function marketRisk(result: StandardFormulaResult): Line<"S.26.01">[] {
  const { charges, shocks, assets, assets_by_class: held } = result;
  const liabilities = result.best_estimate.value;
  const charge = ({ net, gross }: Charge) => [null, null, null, null, net, null, gross];
  const scenario = (risk: Risk, among: readonly ShockFigures[] = shocks): Cell[] => {
    const own = among.filter((shock) => shock.risk === risk);
    const exposure = total(
      own,
      (shock) => shock.exposure ?? held.bonds + held.caps + (held.swaps ?? 0) + (held.puts ?? 0) + held.unit_linked,
    );
    const lost = total(own, (shock) => assets - shock.assets);
    const before = own.length > 0 ? liabilities : 0;
    const after = (basis: keyof Charge) => before + total(own, (shock) => shock[basis]) - lost;
    const required = (basis: keyof Charge) => total(own, (shock) => floored(shock)[basis]);
    return [exposure, before, exposure - lost, after("net"), required("net"), after("gross"), required("gross")];
  };
  const ifHeld = (row: "R0291" | "R0292", risk: Risk): Line<"S.26.01">[] =>
    shocks.some((shock) => shock.risk === risk) ? [[row, ...scenario(risk)]] : [];
  const currencies = bindingCurrencies(shocks);
  const concentrated = total(shocks, ({ risk, exposure = 0 }) => (risk === "concentration" ? exposure : 0));
  return [
    ["R0100", ...charge(charges.interest)],
    ["R0110", ...scenario("interest_down")],
    ["R0120", ...scenario("interest_up")],
    ["R0200", ...charge(charges.equity)],
    ["R0210", ...scenario("equity_type_1")],
    ["R0250", ...scenario("equity_type_2")],
    ...ifHeld("R0291", "equity_infrastructure_corporate"),
    ...ifHeld("R0292", "equity_infrastructure"),
    ["R0300", ...scenario("property")],
    ["R0400", ...charge(charges.spread)],
    ["R0410", ...scenario("spread")],
    ["R0500", concentrated, ...charge(charges.concentration).slice(1)],
    ["R0600", ...charge(charges.currency)],
    ["R0610", ...scenario("currency_up", currencies)],
    ["R0620", ...scenario("currency_down", currencies)],
    [
      "R0700",
      ...charge(
        diversification(
          charges.market,
          MARKET.map((name) => charges[name]),
        ),
      ),
    ],
    ["R0800", ...charge(charges.market)],
  ];
}

interface Layout {
  readonly title: string;
  readonly columns: Readonly<Record<string, string>>;
  readonly rows: Readonly<Record<string, string>>;
  readonly notes: readonly string[];
}

const layouts = (language: Language): Record<string, Layout> => ({
  ...TEMPLATE_WORDING[language],
  ...FURTHER_TEMPLATE_WORDING[language],
});

function filled(result: StandardFormulaResult): Map<string, readonly AnyLine[]> {
  const all: Record<string, readonly AnyLine[]> = {
    "S.02.01": balanceSheet(result),
    "S.12.01": technicalProvisions(result),
    "S.25.01": capitalRequirement(result),
    "S.26.01": marketRisk(result),
    ...furtherTemplates(result),
  };
  return new Map(Object.entries(all).filter(([, lines]) => lines.length > 0));
}

/** Whether the templates agree, rule by rule, on the cells that the workbook shows. */
export function agreement(result: StandardFormulaResult) {
  const [all, layout] = [filled(result), layouts("en")];
  const at = (template: string, row: string, column: string) => {
    const cell = all.get(template)?.find(([code]) => code === row)?.[
      1 + Object.keys(layout[template].columns).indexOf(column)
    ];
    return typeof cell === "number" ? cell : undefined;
  };
  return templateChecks(at, (template) => all.has(template), Math.abs(result.assets) + result.scr + result.mcr);
}

export function templates(result: StandardFormulaResult, language: Language): Worksheet[] {
  const sheets = [...filled(result)].map(([name, lines]): Worksheet => {
    const { title, columns, rows, notes } = layouts(language)[name];
    return {
      name,
      widths: [9, 62, ...Object.keys(columns).map(() => 24)],
      rows: [
        { heading: [name, title] },
        { heading: ["", "", ...Object.values(columns)] },
        { heading: ["", "", ...Object.keys(columns)] },
        ...lines.map(([code, ...figures]) => [code, rows[code], ...figures]),
        [],
        ...notes.map((note) => [null, note]),
      ],
    };
  });
  const words = OWN_FUNDS[language];
  const checks = agreement(result).map(({ rule, left, right, agree }) => [
    rule,
    left,
    right,
    words.agree[Number(agree)],
  ]);
  return [
    ...sheets,
    { name: words.checksSheet, widths: [90, 22, 22, 14], rows: [{ heading: words.checksHead }, ...checks] },
  ];
}
