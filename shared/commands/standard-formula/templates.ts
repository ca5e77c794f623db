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
import type { StandardFormulaResult } from "./result.ts";

type Line = readonly [code: string, label: string, ...figures: Cell[]];

function template(
  name: string,
  title: string,
  columns: Record<string, string>,
  lines: readonly Line[],
  notes: string[],
) {
  return {
    name,
    widths: [9, 62, ...Object.keys(columns).map(() => 24)],
    rows: [
      { heading: [name, title] },
      { heading: ["", "", ...Object.values(columns)] },
      { heading: ["", "", ...Object.keys(columns)] },
      ...lines,
      [],
      ...notes.map((note) => [null, note]),
    ],
  } satisfies Worksheet;
}

/** Best estimate and risk margin by line of business. The margin is shared in proportion to the best estimates. */
function linesOfBusiness({ provisions, risk_margin }: StandardFormulaResult) {
  const [euro, linked] = [provisions.guaranteed + provisions.discretionary, provisions.unit_linked];
  const linkedMargin = linked > 0 ? (risk_margin * linked) / (linked + Math.max(euro, 0)) : 0;
  return { euro, linked, euroMargin: risk_margin - linkedMargin, linkedMargin };
}

function balanceSheet(result: StandardFormulaResult): Worksheet {
  const { cash, bonds, equity, property, caps, unit_linked } = result.assets_by_class;
  const { euro, linked, euroMargin, linkedMargin } = linesOfBusiness(result);
  const overdraft = Math.max(-cash, 0);
  const lines: Line[] = [
    ["R0070", "Investments, other than for index-linked and unit-linked contracts", property + equity + bonds + caps],
    ["R0080", "  Property, other than for own use", property],
    ["R0100", "  Equities", equity],
    ["R0130", "  Bonds", bonds],
    ["R0190", "  Derivatives", caps],
    ["R0220", "Assets held for index-linked and unit-linked contracts", unit_linked],
    ["R0410", "Cash and cash equivalents", cash + overdraft],
    ["R0500", "Total assets", result.assets + overdraft],
    ["R0600", "Technical provisions: life, excluding index-linked and unit-linked", euro + euroMargin],
    ["R0650", "  Life, excluding health", euro + euroMargin],
    ["R0670", "    Best estimate", euro],
    ["R0680", "    Risk margin", euroMargin],
    ["R0690", "Technical provisions: index-linked and unit-linked", linked + linkedMargin],
    ["R0710", "    Best estimate", linked],
    ["R0720", "    Risk margin", linkedMargin],
    ["R0780", "Deferred tax liabilities", result.deferred_tax],
    ["R0800", "Debts owed to credit institutions", overdraft],
    ["R0900", "Total liabilities", euro + linked + result.risk_margin + result.deferred_tax + overdraft],
    ["R1000", "Excess of assets over liabilities", result.eligible_own_funds],
  ];
  return template("S.02.01", "Balance sheet", { C0010: "Solvency II value" }, lines, [
    "Only what the study holds is shown. Negative cash is shown as a debt.",
  ]);
}

function technicalProvisions(result: StandardFormulaResult): Worksheet {
  const { euro, linked, euroMargin, linkedMargin } = linesOfBusiness(result);
  const columns = {
    C0020: "With profit participation",
    C0030: "Unit-linked",
    C0040: "Unit-linked, no guarantee",
    C0150: "Total, other than health",
  };
  const lines: Line[] = [
    ["R0030", "Gross best estimate", euro, null, linked, euro + linked],
    ["R0100", "Risk margin", euroMargin, linkedMargin, null, result.risk_margin],
    [
      "R0200",
      "Technical provisions: total",
      euro + euroMargin,
      linked + linkedMargin,
      null,
      euro + linked + result.risk_margin,
    ],
    ["R0250", "Future discretionary benefits", result.provisions.discretionary],
  ];
  return template("S.12.01", "Life technical provisions", columns, lines, [
    "Annuities share in profits, and are in C0020. No reinsurance is modelled.",
    "The code R0200 was not checked against the template.",
  ]);
}

/** What aggregation takes off the sum of some charges. */
const diversification = (whole: Charge, parts: readonly Charge[]): Charge => ({
  gross: whole.gross - total(parts, (part) => part.gross),
  net: whole.net - total(parts, (part) => part.net),
});

function capitalRequirement({ charges, bscr, operational, adjustments, scr }: StandardFormulaResult): Worksheet {
  const both = ({ net, gross }: Charge) => [net, gross];
  const modules = [...MODULES.map((name) => charges[name]), charges.intangibles];
  const lines: Line[] = [
    ["R0010", "Market risk", ...both(charges.market)],
    ["R0020", "Counterparty default risk (input)", ...both(charges.counterparty_default)],
    ["R0030", "Life underwriting risk", ...both(charges.life)],
    ["R0040", "Health underwriting risk (input)", ...both(charges.health)],
    ["R0050", "Non-life underwriting risk (input)", ...both(charges.non_life)],
    ["R0060", "Diversification", ...both(diversification(bscr, modules))],
    ["R0070", "Intangible asset risk (input)", ...both(charges.intangibles)],
    ["R0100", "Basic solvency capital requirement", ...both(bscr)],
    ["R0130", "Operational risk", null, null, operational],
    ["R0140", "Loss-absorbing capacity of technical provisions", null, null, adjustments.technical_provisions],
    ["R0150", "Loss-absorbing capacity of deferred taxes", null, null, adjustments.deferred_tax],
    ["R0200", "Solvency capital requirement, excluding capital add-on", null, null, scr],
    ["R0220", "Solvency capital requirement", null, null, scr],
  ];
  return template("S.25.01", "Solvency capital requirement", { C0030: "Net", C0040: "Gross", C0100: "Value" }, lines, [
    "No capital add-on or ring-fenced fund is modelled.",
  ]);
}

function marketRisk(result: StandardFormulaResult): Worksheet {
  const { charges, shocks, assets, assets_by_class: held } = result;
  const liabilities = result.best_estimate.value;
  const charge = ({ net, gross }: Charge) => [null, null, null, null, net, null, gross];
  const scenario = (risk: Risk, among: readonly ShockFigures[] = shocks): Cell[] => {
    const own = among.filter((shock) => shock.risk === risk);
    const exposure = total(own, (shock) => shock.exposure ?? held.bonds + held.caps + held.unit_linked);
    const lost = total(own, (shock) => assets - shock.assets);
    const before = own.length > 0 ? liabilities : 0;
    const after = (basis: keyof Charge) => before + total(own, (shock) => shock[basis]) - lost;
    const required = (basis: keyof Charge) => total(own, (shock) => floored(shock)[basis]);
    return [exposure, before, exposure - lost, after("net"), required("net"), after("gross"), required("gross")];
  };
  const currencies = bindingCurrencies(shocks);
  const concentrated = total(shocks, ({ risk, exposure = 0 }) => (risk === "concentration" ? exposure : 0));
  const columns = {
    C0020: "Assets before",
    C0030: "Liabilities before",
    C0040: "Assets after",
    C0050: "Liabilities after, net",
    C0060: "Net requirement",
    C0070: "Liabilities after, gross",
    C0080: "Gross requirement",
  };
  const lines: Line[] = [
    ["R0100", "Interest rate risk", ...charge(charges.interest)],
    ["R0110", "  Down shock", ...scenario("interest_down")],
    ["R0120", "  Up shock", ...scenario("interest_up")],
    ["R0200", "Equity risk", ...charge(charges.equity)],
    ["R0210", "  Type 1 equities", ...scenario("equity_type_1")],
    ["R0250", "  Type 2 equities", ...scenario("equity_type_2")],
    ["R0300", "Property risk", ...scenario("property")],
    ["R0400", "Spread risk", ...charge(charges.spread)],
    ["R0410", "  Bonds and loans", ...scenario("spread")],
    ["R0500", "Market risk concentrations", concentrated, ...charge(charges.concentration).slice(1)],
    ["R0600", "Currency risk", ...charge(charges.currency)],
    ["R0610", "  Increase in the value of the foreign currency", ...scenario("currency_up", currencies)],
    ["R0620", "  Decrease in the value of the foreign currency", ...scenario("currency_down", currencies)],
    [
      "R0700",
      "Diversification within the module",
      ...charge(
        diversification(
          charges.market,
          MARKET.map((name) => charges[name]),
        ),
      ),
    ],
    ["R0800", "Total market risk", ...charge(charges.market)],
  ];
  return template("S.26.01", "Market risk", columns, lines, [
    "Assets are those that the shock strikes, and for rates all unit-linked ones. Liabilities are the whole best estimate.",
  ]);
}

export function templates(result: StandardFormulaResult): Worksheet[] {
  return [balanceSheet, technicalProvisions, capitalRequirement, marketRisk].map((sheet) => sheet(result));
}
