import type { StressName } from "../../capital/plan/business-plan.ts";
import type { Language, Translated } from "./language.ts";

const NAMES: Translated<Record<StressName | "base", string>> = {
  en: {
    base: "Base case",
    "rates-up": "Rates up",
    "rates-down": "Rates down",
    "equity-crash": "Equity crash",
    "credit-crisis": "Credit crisis",
    stagflation: "Stagflation",
    "lapse-wave": "Wave of lapses",
  },
  fr: {
    base: "Central",
    "rates-up": "Hausse des taux",
    "rates-down": "Baisse des taux",
    "equity-crash": "Krach des actions",
    "credit-crisis": "Crise du crédit",
    stagflation: "Stagflation",
    "lapse-wave": "Vague de rachats",
  },
};

/** A scenario of a plan that comes with nestcap, in words. One that the user named stays as it is written. */
export const scenarioName = (key: string, language: Language): string =>
  Object.hasOwn(NAMES[language], key) ? NAMES[language][key as StressName] : key;
