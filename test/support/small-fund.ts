const BASE = {
  horizon: 3,
  curve: { rates: Array(30).fill(0.02) },
  models: { rates: { model: "hull-white", mean_reversion: 0.1, volatility: 0 } },
  real_world: {},
  assets: { cash: 1100, bonds: [], caps: [] },
  liabilities: {
    model_points: [
      {
        id: "P",
        policies: 10,
        age: 50,
        seniority: 0,
        reserve: 1000,
        guaranteed_rate: 0,
        loading: 0,
        last_credited_rate: 0,
      },
    ],
    mortality: { first_age: 50, lx: Array(40).fill(1) },
    structural_lapse: [0],
    dynamic_lapse: { reference_term: 1, alpha: -0.05, beta: -0.01, gamma: 0.01, delta: 0.03, min: 0, max: 0 },
    expenses: { of_reserve: 0, per_policy: 0 },
    profit_sharing_reserve: Array(8).fill(0),
    capitalisation_reserve: 0,
  },
  management: {
    allocation: { equity: [0, 1], property: [0, 1], cash: [1, 1] },
    new_bond_term: 5,
    target_rate: { initial: 0, smoothing: 1, margin: 0 },
    profit_sharing: { financial_share: 0.85, technical_share: 0.9, reserve_corridor: [0, 0], shareholder_support: 0 },
  },
  tax: { corporate_rate: 0, social_levy: 0 },
};

/** A fund of cash with no risk, exit, expense or tax, which credits its surplus at once; with changes by dotted path. */
export function smallFund(changes) {
  const fund = structuredClone(BASE);
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split(".");
    const last = keys.pop();
    keys.reduce((block, key) => block[key], fund)[last] = structuredClone(value);
  }
  return fund;
}
