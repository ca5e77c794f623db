import type { Translated } from "../../report/wording/language.ts";

/** The rows of S.13.01: each of 30 years, two decades, and the rest. */
export const YEAR_BANDS = [
  ...Array.from({ length: 30 }, (_, i) => [i + 1, i + 1]),
  [31, 40],
  [41, 50],
  [51, Infinity],
].map(([from, to], i) => ({ code: `R${String(10 * (i + 1)).padStart(4, "0")}`, from, to }));

const yearRows = (year: string, until: string, onwards: string) =>
  Object.fromEntries(
    YEAR_BANDS.map(({ code, from, to }) => [
      code,
      `${year} ${from}${to === from ? "" : to === Infinity ? ` ${onwards}` : ` ${until} ${to}`}`,
    ]),
  );

const en = {
  "S.13.01": {
    title: "Projection of future gross cash flows",
    columns: {
      "(a)": "Benefits",
      "(b)": "Expenses",
      "(c)": "Premiums",
    },
    rows: yearRows("Year", "to", "and after"),
    notes: [
      "Means over the paths, not discounted. The last year includes the winding up.",
      "The template asks for each line of business. These are their totals, so the columns have no code. The row codes were not checked.",
    ],
  },
  "S.22.01": {
    title: "Impact of long-term guarantee measures and transitionals",
    columns: {
      C0010: "With the measures",
      C0020: "Without the transitional",
      C0030: "Its impact",
      C0060: "Without volatility adjustment too",
      C0070: "Its impact",
      C0100: "Impact of all",
    },
    rows: {
      R0010: "Technical provisions",
      R0020: "Basic own funds",
      R0030: "  Excess of assets over liabilities",
      R0040: "  Restricted by ring-fencing",
      R0050: "Own funds eligible for the SCR",
      R0060: "  Tier 1",
      R0070: "  Tier 2",
      R0080: "  Tier 3",
      R0090: "SCR",
      R0100: "Own funds eligible for the MCR",
      R0110: "MCR",
    },
    notes: [
      "Neither the matching adjustment nor the transitional on rates is modelled.",
      "Of the codes, only R0020 was checked.",
    ],
  },
  "S.23.01": {
    title: "Own funds",
    columns: {
      C0010: "Total",
      C0020: "Tier 1, unrestricted",
      C0030: "Tier 1, restricted",
      C0040: "Tier 2",
      C0050: "Tier 3",
      C0060: "Reconciliation reserve",
    },
    rows: {
      R0010: "Ordinary share capital",
      R0070: "Surplus funds",
      R0130: "Reconciliation reserve",
      R0140: "Subordinated liabilities",
      R0160: "Net deferred tax assets",
      R0290: "Total basic own funds",
      R0500: "Available for the SCR",
      R0510: "Available for the MCR",
      R0540: "Eligible for the SCR",
      R0550: "Eligible for the MCR",
      R0580: "SCR",
      R0600: "MCR",
      R0620: "Eligible own funds over the SCR",
      R0640: "Eligible own funds over the MCR",
      R0700: "Excess of assets over liabilities",
      R0710: "Own shares",
      R0720: "Foreseeable dividends",
      R0730: "Other basic own-fund items",
      R0740: "Restricted by ring-fencing",
      R0760: "Reconciliation reserve",
    },
    notes: [
      "Share capital that the study does not give is in the reconciliation reserve.",
      "The codes R0730, R0760, C0040 and C0050 were not checked.",
    ],
  },
  "S.26.02": {
    title: "Counterparty default risk",
    columns: { C0080: "Gross requirement" },
    rows: { R0100: "Type 1 exposures", R0300: "Type 2 exposures", R0400: "Total" },
    notes: ["The total includes any input charge, and adds up ring-fenced funds. Single names are left out."],
  },
  "S.26.03": {
    title: "Life underwriting risk",
    columns: {
      C0060: "Net requirement",
      C0080: "Gross requirement",
    },
    rows: {
      R0100: "Mortality risk",
      R0200: "Longevity risk",
      R0300: "Disability risk (input)",
      R0400: "Lapse risk",
      R0410: "  Rise in lapse rates",
      R0420: "  Fall in lapse rates",
      R0430: "  Mass lapse",
      R0500: "Life expense risk",
      R0600: "Revision risk (input)",
      R0700: "Life catastrophe risk",
      R0800: "Diversification within the module",
      R0900: "Total life underwriting risk",
    },
    notes: [
      "Assets and liabilities after each shock are on the sheet of shocks.",
      "Of the rows, only R0100, R0200, R0400, R0500 and R0700 were checked.",
    ],
  },
  "S.26.06": {
    title: "Operational risk",
    columns: {
      C0020: "Value",
    },
    rows: {
      R0100: "Life provisions, without risk margin",
      R0110: "  Unit-linked",
      R0340: "Capital requirement for operational risk",
    },
    notes: ["Premiums and intermediate charges are not shown. The codes were not checked."],
  },
  "S.28.01": {
    title: "Minimum capital requirement",
    columns: {
      C0040: "Result",
      C0050: "Best estimate",
      C0060: "Capital at risk",
      C0070: "Overall calculation",
    },
    rows: {
      R0200: "Linear formula for life obligations",
      R0210: "With profit participation: guaranteed",
      R0220: "With profit participation: discretionary",
      R0230: "Unit-linked",
      R0250: "Total capital at risk",
      R0300: "Linear MCR",
      R0310: "SCR",
      R0320: "MCR cap",
      R0330: "MCR floor",
      R0340: "Combined MCR",
      R0350: "Absolute floor",
      R0400: "Minimum capital requirement",
    },
    notes: ["The codes R0300 to R0350 and C0070 were not checked."],
  },
};

const fr: typeof en = {
  "S.13.01": {
    title: "Projection des flux de trésorerie futurs bruts",
    columns: {
      "(a)": "Prestations",
      "(b)": "Frais",
      "(c)": "Primes",
    },
    rows: yearRows("Année", "à", "et suivantes"),
    notes: [
      "Moyennes sur les trajectoires, non actualisées. La dernière année comprend la liquidation.",
      "L’état demande chaque ligne d’activité. Ce sont ici leurs totaux, donc sans code de colonne. Les codes de ligne n’ont pas été vérifiés.",
    ],
  },
  "S.22.01": {
    title: "Impact des mesures de garanties de long terme et des mesures transitoires",
    columns: {
      C0010: "Avec les mesures",
      C0020: "Sans la mesure transitoire",
      C0030: "Son impact",
      C0060: "Sans correction pour volatilité non plus",
      C0070: "Son impact",
      C0100: "Impact total",
    },
    rows: {
      R0010: "Provisions techniques",
      R0020: "Fonds propres de base",
      R0030: "  Excédent d’actif sur passif",
      R0040: "  Restreints par le cantonnement",
      R0050: "Fonds propres éligibles au SCR",
      R0060: "  Niveau 1",
      R0070: "  Niveau 2",
      R0080: "  Niveau 3",
      R0090: "SCR",
      R0100: "Fonds propres éligibles au MCR",
      R0110: "MCR",
    },
    notes: [
      "Ni l’ajustement égalisateur ni la mesure transitoire sur les taux ne sont modélisés.",
      "Parmi les codes, seul R0020 a été vérifié.",
    ],
  },
  "S.23.01": {
    title: "Fonds propres",
    columns: {
      C0010: "Total",
      C0020: "Niveau 1, non restreint",
      C0030: "Niveau 1, restreint",
      C0040: "Niveau 2",
      C0050: "Niveau 3",
      C0060: "Réserve de réconciliation",
    },
    rows: {
      R0010: "Capital en actions ordinaires",
      R0070: "Fonds excédentaires",
      R0130: "Réserve de réconciliation",
      R0140: "Passifs subordonnés",
      R0160: "Actifs d’impôts différés nets",
      R0290: "Total des fonds propres de base",
      R0500: "Disponibles pour le SCR",
      R0510: "Disponibles pour le MCR",
      R0540: "Éligibles au SCR",
      R0550: "Éligibles au MCR",
      R0580: "SCR",
      R0600: "MCR",
      R0620: "Fonds propres éligibles sur le SCR",
      R0640: "Fonds propres éligibles sur le MCR",
      R0700: "Excédent d’actif sur passif",
      R0710: "Actions propres",
      R0720: "Dividendes prévisibles",
      R0730: "Autres éléments de fonds propres de base",
      R0740: "Restreints par le cantonnement",
      R0760: "Réserve de réconciliation",
    },
    notes: [
      "Le capital social que l’étude ne donne pas figure dans la réserve de réconciliation.",
      "Les codes R0730, R0760, C0040 et C0050 n’ont pas été vérifiés.",
    ],
  },
  "S.26.02": {
    title: "Risque de défaut de la contrepartie",
    columns: { C0080: "Capital requis brut" },
    rows: { R0100: "Expositions de type 1", R0300: "Expositions de type 2", R0400: "Total" },
    notes: [
      "Le total comprend tout capital saisi et additionne les fonds cantonnés. Le détail par signature n’est pas donné.",
    ],
  },
  "S.26.03": {
    title: "Risque de souscription en vie",
    columns: {
      C0060: "Capital requis net",
      C0080: "Capital requis brut",
    },
    rows: {
      R0100: "Risque de mortalité",
      R0200: "Risque de longévité",
      R0300: "Risque d’invalidité (donnée)",
      R0400: "Risque de cessation",
      R0410: "  Hausse des taux de cessation",
      R0420: "  Baisse des taux de cessation",
      R0430: "  Cessation de masse",
      R0500: "Risque de dépenses en vie",
      R0600: "Risque de révision (donnée)",
      R0700: "Risque de catastrophe en vie",
      R0800: "Diversification au sein du module",
      R0900: "Total du risque de souscription en vie",
    },
    notes: [
      "L’actif et le passif après chaque choc figurent sur la feuille des chocs.",
      "Parmi les lignes, seules R0100, R0200, R0400, R0500 et R0700 ont été vérifiées.",
    ],
  },
  "S.26.06": {
    title: "Risque opérationnel",
    columns: {
      C0020: "Valeur",
    },
    rows: {
      R0100: "Provisions vie, hors marge de risque",
      R0110: "  Unités de compte",
      R0340: "Capital requis pour risque opérationnel",
    },
    notes: ["Les primes et les calculs intermédiaires ne figurent pas. Les codes n’ont pas été vérifiés."],
  },
  "S.28.01": {
    title: "Minimum de capital requis",
    columns: {
      C0040: "Résultat",
      C0050: "Meilleure estimation",
      C0060: "Capital sous risque",
      C0070: "Calcul global",
    },
    rows: {
      R0200: "Formule linéaire des engagements vie",
      R0210: "Avec participation : prestations garanties",
      R0220: "Avec participation : prestations discrétionnaires",
      R0230: "Unités de compte",
      R0250: "Capital sous risque total",
      R0300: "MCR linéaire",
      R0310: "SCR",
      R0320: "Plafond du MCR",
      R0330: "Plancher du MCR",
      R0340: "MCR combiné",
      R0350: "Seuil plancher absolu",
      R0400: "Minimum de capital requis",
    },
    notes: ["Les codes R0300 à R0350 et C0070 n’ont pas été vérifiés."],
  },
};

export const FURTHER_TEMPLATE_WORDING: Translated<typeof en> = { en, fr };
