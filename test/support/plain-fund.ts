import { caseSubject } from "./engine.ts";

export const calmRates = { model: "hull-white", mean_reversion: 0.1, volatility: 0 };

/** Policyholders get their guarantee and no more, whatever markets do, so their flows are certain. */
export async function plainFund(changes, structural_lapse) {
  const a1 = await caseSubject("a1");
  const { liabilities, management } = a1;
  return {
    ...a1,
    ...changes,
    horizon: 6,
    liabilities: {
      ...liabilities,
      structural_lapse,
      dynamic_lapse: { ...liabilities.dynamic_lapse, min: 0, max: 0 },
      profit_sharing_reserve: Array(8).fill(0),
    },
    management: {
      ...management,
      profit_sharing: { ...management.profit_sharing, financial_share: 0, shareholder_support: 0 },
    },
    tax: { corporate_rate: 0, social_levy: 0 },
  };
}
