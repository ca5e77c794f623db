import type { BalanceSheet } from "../../capital/balance-sheet.ts";
import { amount, fixed, labelOf, spoken } from "./english.ts";
import * as french from "./french.ts";
import type { Translated } from "./language.ts";

const en = {
  title: "Balance sheet",
  withErrors: "Balance sheet (± one standard error)",
  assets: "Assets",
  assetsHead: ["Assets", "Market value", "Share"],
  assetClass: (name: string) => (name === "unit_linked" ? "Unit-linked" : labelOf(name)),
  liabilitiesHead: ["Liabilities and own funds", "Value", "Standard error"],
  guaranteed: "Guaranteed",
  discretionary: "Future profit sharing",
  tax: "Tax",
  leakage: "Leakage",
  riskMargin: "Risk margin",
  ownFundsInProvisions: "Surplus funds, transitional and tax asset",
  notEligible: "Dividends, own shares and excess over tier limits",
  deferredTax: "Deferred tax",
  durations: { bonds: "Duration of bonds, years", liabilities: "Duration of liabilities, years" },
  remarks: ({ shareholder_capital, value_in_force, tvog, durations, own_funds }: BalanceSheet) => {
    const { bonds = null, liabilities = null } = durations ?? {};
    return [
      `The projected own funds of ${amount(own_funds.value)} are shareholder capital of ${amount(shareholder_capital)}`,
      `and a value in force of ${amount(value_in_force.value)}, after a time value of guarantees of ${amount(tvog.value)}.`,
      bonds === null ? "" : `The bonds’ duration is ${fixed(bonds, 1)} years.`,
      liabilities === null ? "" : `The best estimate’s duration is ${fixed(liabilities, 1)} years.`,
    ].join(" ");
  },

  meanFlows: "Mean cash flows",
  centralFlows: "Cash flows in the central scenario",
  mean: "The fund’s yearly accounts, not discounted, as means over the risk-neutral paths.",
  central:
    "The fund’s yearly accounts, not discounted, on one path with no volatility. They are not the mean over the paths: " +
    "they leave out the time value of guarantees, so discounting them does not give the balance sheet above. " +
    "The report of nestcap value has the means.",
  policyholders: "Policyholders",
  otherFlows: "Shareholder, expenses and tax",
  stocks: "Assets and reserves",
  reserves: "Reserves",
  marketValue: "Assets at market value",
  flows: "Flows",
  yearEnd: "At the year’s end",
  woundUp: (year: number, benefits: number, charted: boolean) =>
    `The fund is wound up in year ${year}, with benefits of ${spoken(benefits)}.${charted ? "" : " That year is in the table alone."}`,
};

const fr: typeof en = {
  title: "Bilan",
  withErrors: "Bilan (± une erreur type)",
  assets: "Actif",
  assetsHead: ["Actif", "Valeur de marché", "Part"],
  assetClass: french.labelOf,
  liabilitiesHead: ["Passif et fonds propres", "Valeur", "Erreur type"],
  guaranteed: "Prestations garanties",
  discretionary: "Participation aux bénéfices future",
  tax: "Impôt",
  leakage: "Fuite du modèle",
  riskMargin: "Marge de risque",
  ownFundsInProvisions: "Fonds excédentaires, transitoire et impôts différés actifs",
  notEligible: "Dividendes, actions propres et excédent sur les limites",
  deferredTax: "Impôts différés",
  durations: { bonds: "Duration des obligations, en années", liabilities: "Duration du passif, en années" },
  remarks: ({ shareholder_capital, value_in_force, tvog, durations, own_funds }) => {
    const { bonds = null, liabilities = null } = durations ?? {};
    return [
      `Les fonds propres projetés, de ${french.amount(own_funds.value)}, réunissent des capitaux propres de ${french.amount(shareholder_capital)}`,
      `et une valeur du portefeuille de ${french.amount(value_in_force.value)}, après une valeur temps des garanties de ${french.amount(tvog.value)}.`,
      bonds === null ? "" : `La duration des obligations est de ${french.fixed(bonds, 1)} ans.`,
      liabilities === null ? "" : `Celle de la meilleure estimation est de ${french.fixed(liabilities, 1)} ans.`,
    ].join(" ");
  },

  meanFlows: "Flux moyens",
  centralFlows: "Flux du scénario central",
  mean: "Comptes annuels du fonds, non actualisés, en moyenne sur les trajectoires risque-neutre.",
  central:
    "Comptes annuels du fonds, non actualisés, sur une trajectoire sans volatilité. Ce n’est pas la moyenne des trajectoires : " +
    "la valeur temps des garanties en est absente, si bien que leur actualisation ne redonne pas le bilan ci-dessus. " +
    "Le rapport de nestcap value donne les moyennes.",
  policyholders: "Assurés",
  otherFlows: "Actionnaire, frais et impôt",
  stocks: "Actif et provisions",
  reserves: "Provisions",
  marketValue: "Actif en valeur de marché",
  flows: "Flux",
  yearEnd: "En fin d’année",
  woundUp: (year, benefits, charted) =>
    `Le fonds est liquidé en année ${year}, avec des prestations de ${french.spoken(benefits)}.${charted ? "" : " Cette année ne figure que dans le tableau."}`,
};

export const BALANCE_SHEET: Translated<typeof en> = { en, fr };
