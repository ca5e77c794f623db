import fc from "fast-check";

/** Evenly spread between two bounds, where fast-check's own doubles crowd around zero. */
const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 10_000 })).map((step) => low + ((high - low) * step) / 10_000);
/** The same, but often one of these edge cases. */
const orEdge = (low, high, ...edges) =>
  fc.oneof({ weight: 3, arbitrary: between(low, high) }, fc.constantFrom(...edges));
const whole = (min, max) => fc.integer({ min, max });
const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const corridor = (most) => fc.tuple(orEdge(0, most, 0), orEdge(0, most, 0)).map(([low, width]) => [low, low + width]);
const holding = record({
  market_value: orEdge(0, 30e6, 0),
  book_value: between(0, 30e6),
  income_yield: between(0, 0.05),
});
const index = (most) => record({ model: fc.constant("black-scholes"), volatility: orEdge(0, most, 0) });

const models = record({
  rates: record({
    model: fc.constant("hull-white"),
    mean_reversion: orEdge(0.01, 0.5, 0, 1e-9, 1e-6),
    volatility: orEdge(0, 0.012, 0),
  }),
  equity: index(0.25),
  property: index(0.15),
  inflation: record({ model: fc.constant("constant"), rate: between(-0.01, 0.05) }),
  dependence: record({
    copula: fc.constant("gaussian"),
    correlations: fc.oneof(
      record({
        "rates/equity": between(-0.45, 0.45),
        "property/rates": between(-0.45, 0.45),
        "equity/property": between(-0.45, 0.45),
      }),
      fc.constant({ "equity/property": 1 }),
    ),
  }),
});

const assets = (horizon) =>
  record({
    cash: between(-2e6, 20e6),
    bonds: list(
      record({
        nominal: between(0, 40e6),
        coupon: between(-0.005, 0.06),
        term: whole(1, 25),
        book_value: between(0, 40e6),
      }),
      0,
      6,
    ),
    equity: holding,
    property: holding,
    caps: list(
      record({
        notional: between(0, 100e6),
        strike: between(-0.01, 0.05),
        term: whole(1, horizon),
        reference_term: whole(1, 12),
        book_value: between(0, 2e6),
      }),
      0,
      2,
    ),
  });

const liabilities = record({
  model_points: list(
    record({
      policies: between(0, 2000),
      age: fc.oneof(whole(20, 80), whole(95, 125)),
      seniority: whole(0, 30),
      reserve: orEdge(0, 60e6, 0),
      guaranteed_rate: orEdge(-0.01, 0.04, 0),
      loading: between(0, 0.01),
      last_credited_rate: between(0, 0.05),
    }),
    1,
    4,
  ),
  mortality: fc.constant({ first_age: 20, lx: Array.from({ length: 90 }, (_, i) => 1e5 * Math.exp(-((i / 65) ** 6))) }),
  structural_lapse: fc.oneof({ weight: 3, arbitrary: list(between(0, 0.2), 1, 10) }, fc.constant([0.05, 0.3, 1])),
  dynamic_lapse: record({
    reference_term: whole(1, 12),
    alpha: between(-0.06, -0.03),
    beta: between(-0.02, 0),
    gamma: between(0, 0.01),
    delta: between(0.02, 0.04),
    min: orEdge(-0.06, 0, 0),
    max: orEdge(0, 0.4, 0, 1),
  }),
  expenses: record({ of_reserve: between(0, 0.01), per_policy: between(0, 60) }),
  profit_sharing_reserve: list(orEdge(0, 2e6, 0), 8, 8),
  capitalisation_reserve: orEdge(0, 4e6, 0),
});

const management = record({
  allocation: record({ equity: corridor(0.2), property: corridor(0.15), cash: corridor(0.1) }),
  new_bond_term: whole(1, 15),
  target_rate: record({ initial: between(0, 0.04), smoothing: orEdge(0, 1, 0, 1), margin: between(0, 0.01) }),
  profit_sharing: record({
    financial_share: orEdge(0.85, 1, 0, 1),
    technical_share: between(0.9, 1),
    reserve_corridor: corridor(0.04),
    shareholder_support: fc.oneof(between(0, 1), fc.constant("unlimited")),
  }),
});

/** Funds in their economies, with negative rates, zero volatilities, no mean reversion, run-off and negative capital among them. */
export const randomFund = whole(1, 25).chain((horizon) =>
  record({
    horizon: fc.constant(horizon),
    curve: fc.tuple(between(-0.015, 0.05), between(-0.005, 0.05)).map(([short, long]) => ({
      rates: Array.from({ length: 60 }, (_, i) => long + (short - long) * Math.exp(-i / 10)),
    })),
    models,
    real_world: record({
      rates: record({ drift: between(-0.005, 0.005) }),
      equity: record({ risk_premium: between(0, 0.06) }),
    }),
    assets: assets(horizon),
    liabilities,
    management,
    tax: record({ corporate_rate: orEdge(0, 0.4, 0), social_levy: orEdge(0, 0.2, 0) }),
  }),
);
