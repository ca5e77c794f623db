import type { Language, Translated } from "./language.ts";

const en = {
  "market.rates": "Interest rates",
  "market.equity": "Equity prices",
  "market.property": "Property prices",
  "market.spreads": "Spreads",
  "market.corporate_spreads": "Corporate spreads",
  "market.government_spreads": "Government spreads",
  curve: "The curve",
  "models.rates.volatility": "Volatility of rates",
  "models.rates.volatilities": "Volatility of rates",
  "models.rates.sigma": "Volatility of rates",
  "models.rates.mean_reversion": "Mean reversion of rates",
  "models.equity.volatility": "Volatility of equity",
  "models.equity.volatilities": "Volatility of equity",
  "models.rates.d": "Long-term volatility of rates",
  "models.equity.theta": "Long-term variance of equity",
  "models.property.volatility": "Volatility of property",
  "models.credit.alpha": "Mean reversion of the credit premium",
  "models.credit.mu": "Long-term credit premium",
  "models.credit.sigma": "Volatility of the credit premium",
  "models.credit.pi0": "Today’s credit premium",
  "models.credit.recovery": "Recovery on default",
  "liabilities.structural_lapse": "Structural lapses",
  "liabilities.expenses.of_reserve": "Expenses on reserves",
  "liabilities.expenses.per_policy": "Expenses per policy",
};

const fr: typeof en = {
  "market.rates": "Taux d’intérêt",
  "market.equity": "Cours des actions",
  "market.property": "Prix de l’immobilier",
  "market.spreads": "Spreads",
  "market.corporate_spreads": "Spreads d’entreprises",
  "market.government_spreads": "Spreads souverains",
  curve: "Courbe des taux",
  "models.rates.volatility": "Volatilité des taux",
  "models.rates.volatilities": "Volatilité des taux",
  "models.rates.sigma": "Volatilité des taux",
  "models.rates.mean_reversion": "Retour à la moyenne des taux",
  "models.equity.volatility": "Volatilité des actions",
  "models.equity.volatilities": "Volatilité des actions",
  "models.rates.d": "Volatilité de long terme des taux",
  "models.equity.theta": "Variance de long terme des actions",
  "models.property.volatility": "Volatilité de l’immobilier",
  "models.credit.alpha": "Retour à la moyenne de la prime de crédit",
  "models.credit.mu": "Prime de crédit de long terme",
  "models.credit.sigma": "Volatilité de la prime de crédit",
  "models.credit.pi0": "Prime de crédit du jour",
  "models.credit.recovery": "Recouvrement en cas de défaut",
  "liabilities.structural_lapse": "Rachats structurels",
  "liabilities.expenses.of_reserve": "Frais sur encours",
  "liabilities.expenses.per_policy": "Frais par contrat",
};

const NAMES: Translated<typeof en> = { en, fr };

/** An input that a sensitivity moves, in words. Undefined for one that only the user asks for, by its key. */
export const inputName = (key: string, language: Language): string | undefined =>
  Object.hasOwn(en, key) ? NAMES[language][key as keyof typeof en] : undefined;
