import fc from "fast-check";
import { cholesky } from "../../shared/numerics/correlation.ts";
import { correlationMatrix, dependenceOf } from "../../shared/scenarios/dependence.ts";
import { JLT, RATINGS } from "../credit/published.ts";

/** Evenly spread between two bounds, where fast-check's own doubles crowd around zero. */
export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 10_000 })).map((step) => low + ((high - low) * step) / 10_000);
/** The same, but often one of these edge cases. */
export const orEdge = (low, high, ...edges) =>
  fc.oneof({ weight: 3, arbitrary: between(low, high) }, fc.constantFrom(...edges));
export const whole = (min, max) => fc.integer({ min, max });
export const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });
export const record = (fields) => fc.record(fields, { noNullPrototype: true });
export const corridor = (most) =>
  fc.tuple(orEdge(0, most, 0), orEdge(0, most, 0)).map(([low, width]) => [low, low + width]);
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
  profit_sharing_reserve: fc.oneof(list(orEdge(0, 2e6, 0), 8, 8), list(orEdge(0, 1e6, 0), 15, 15)),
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
    tax: record({
      corporate_rate: orEdge(0, 0.4, 0),
      social_levy: orEdge(0, 0.2, 0),
      capitalisation_reserve: fc.constantFrom("net-of-tax", "gross"),
    }),
  }),
);

const FACTORS = ["rates", "equity", "property", "inflation"];
const rating = fc.constantFrom(...RATINGS);
const swaps = between(-0.005, 0.04).map((rate) => [
  { maturity: 1, rate: 0.03 },
  { maturity: 10, rate },
]);
const inflation = fc.oneof(
  record({ model: fc.constant("constant"), rate: between(-0.01, 0.04) }),
  record({
    model: fc.constant("jarrow-yildirim"),
    swaps,
    real_mean_reversion: orEdge(0.01, 0.3, 0),
    real_volatility: orEdge(0, 0.01, 0),
    index_volatility: orEdge(0, 0.02, 0),
    rho_nominal_real: between(-0.4, 0.4),
    rho_nominal_index: between(-0.3, 0.3),
    rho_real_index: between(-0.3, 0.3),
  }),
);

/** Random funds that also hold linkers and rated bonds, under random inflation and credit. */
export const randomRiskyFund = fc
  .tuple(
    randomFund,
    record({
      inflation,
      credit: record({
        sigma: orEdge(0, 1.5, 0),
        recovery: orEdge(0, 0.6, 0),
        defaults: fc.constantFrom("proportional", "proportional", "total", "deterministic"),
      }),
      linkers: list(
        record({
          nominal: between(1, 20e6),
          coupon: between(0, 0.02),
          term: whole(1, 20),
          book_value: between(1, 20e6),
          index_ratio: between(0.9, 1.4),
        }),
        0,
        3,
      ),
      rated: list(
        record({
          rating,
          nominal: between(1, 20e6),
          coupon: between(0, 0.07),
          term: whole(1, 15),
          book_value: between(1, 20e6),
          price: between(0.85, 1.1),
        }),
        0,
        4,
      ),
      new_linkers: fc.option(record({ share: between(0, 0.3), term: whole(1, 12) }), { nil: undefined }),
      new_rated_bonds: fc.oneof(
        fc.constant("opening"),
        list(record({ share: between(0, 0.2), rating, term: whole(1, 8), coupon: between(0, 0.06) }), 0, 3),
      ),
      competitor_spread: fc.option(
        fc.oneof(
          record({ weight: between(0, 1), term: whole(1, 10), rating }),
          fc.constant({ weight: 0.5, term: 10, level: 0.008 }),
        ),
        { nil: undefined },
      ),
      inflation_lapse: record({
        initial: between(0, 0.05),
        smoothing: between(0, 1),
        inflation: fc.constant([0, 0.03, 0.1]),
        add_on: list(between(0, 0.05), 3, 3),
      }),
      indexed_of_reserve: between(0, 0.003),
    }),
  )
  .map(([fund, { inflation, credit, linkers, rated, inflation_lapse, indexed_of_reserve, ...rules }]) => ({
    ...fund,
    models: { ...fund.models, inflation, credit: { ...JLT, ...credit } },
    assets: {
      ...fund.assets,
      linkers,
      bonds: [
        ...fund.assets.bonds,
        ...rated.map(({ price, ...bond }) => ({ ...bond, market_value: price * bond.nominal })),
      ],
    },
    liabilities: {
      ...fund.liabilities,
      inflation_lapse,
      expenses: { ...fund.liabilities.expenses, indexed_of_reserve },
    },
    management: { ...fund.management, ...rules },
  }))
  // A calm price index follows rates so closely that some correlations cannot hold. A study with them is refused.
  .filter(({ models }) => cholesky(correlationMatrix(FACTORS, dependenceOf(models))) !== undefined);

const contract = record({
  mortality: fc.constantFrom(undefined, "women"),
  extraShare: between(0, 1),
  maturity: fc.option(whole(1, 20), { nil: undefined }),
  surrender_penalty: between(0, 0.05),
  partial_surrender: between(0, 0.1),
  premium: between(0, 3e6),
  premium_term: whole(1, 30),
  entry_loading: between(0, 0.04),
  unit_linked_reserve: between(0, 20e6),
  unit_linked_loading: between(0, 0.012),
  stress: fc.constantFrom(undefined, { mortality: 1.15, catastrophe: 0.0015 }, { lapse: 0.5 }, { mass_lapse: 0.4 }),
});

/** Those again, with every feature of a real fund on at once. */
export const randomRealFund = fc
  .tuple(
    randomRiskyFund,
    record({
      contracts: list(contract, 4, 4),
      annuities: list(
        record({
          policies: between(0, 500),
          age: whole(60, 115),
          amount: between(0, 2e6),
          technical_rate: between(0, 0.03),
        }),
        1,
        2,
      ),
      unit_linked: record({
        equity_share: orEdge(0, 1, 0, 1),
        bond_term: whole(1, 10),
        expense_rate: between(0, 0.005),
      }),
      line: record({ early: between(0, 0.9), frequency: fc.constantFrom(1, 2, 4), price: between(0.97, 1.03) }),
      floor: record({
        notional: between(0, 100e6),
        strike: between(0, 0.03),
        reference_term: whole(1, 10),
        book_value: between(0, 1e6),
      }),
      provided: record({ impairment: between(0, 1e6), liquidity_provision: between(0, 1e6), oldest: between(0, 1) }),
      rules: record({
        target_weights: record({ equity: list(between(0, 0.3), 1, 4), cash: list(between(0, 0.1), 1, 2) }),
        equity_cost: fc.constantFrom("fifo", "fifo", "average"),
        realise_equity_gains: orEdge(0, 1, 1),
        provisions: record({ impairment_threshold: between(0.1, 0.3), liquidity_years: whole(1, 8) }),
      }),
      sharing: record({
        interim_bonus: between(0, 1),
        carry_forward: fc.boolean(),
        capitalisation_share: between(0, 1),
      }),
    }),
  )
  .map(([fund, { contracts, annuities, unit_linked, line, floor, provided, rules, sharing }]) => {
    const { assets, liabilities, management } = fund;
    const { financial_share: share } = management.profit_sharing;
    const lot = (market, book) => ({
      market_value: market * assets.equity.market_value,
      book_value: book * assets.equity.book_value,
    });
    const real = (bond) => ({
      ...bond,
      term: bond.term - line.early,
      frequency: line.frequency,
      market_value: bond.term > 2 && bond.nominal > 0 ? line.price * bond.nominal : undefined,
    });
    const own = ({ extraShare, ...terms }) => ({ ...terms, financial_share: share + extraShare * (1 - share) });
    return {
      ...fund,
      assets: {
        ...assets,
        bonds: assets.bonds.map(real),
        equity: {
          ...assets.equity,
          impairment: provided.impairment,
          lots: [lot(provided.oldest, 0.3), lot(1 - provided.oldest, 0.7)],
        },
        floors: [{ ...floor, term: Math.ceil(fund.horizon / 2) }],
      },
      liabilities: {
        ...liabilities,
        // The first point stays plain, but for the interim bonus.
        model_points: liabilities.model_points.map((point, i) =>
          i === 0 ? point : { ...point, ...own(contracts[i]) },
        ),
        mortality_tables: { women: { first_age: 20, lx: liabilities.mortality.lx.map(Math.sqrt) } },
        annuities,
        unit_linked,
        liquidity_provision: provided.liquidity_provision,
        expense_stress: { level: 1.1, inflation: 0.01 },
      },
      management: { ...management, ...rules, profit_sharing: { ...management.profit_sharing, ...sharing } },
    };
  });

const lifeStress = [undefined, { mortality: 0.8 }, { mortality: 1.15, catastrophe: 0.0015 }];

/** What a real fund may go without, each on its own. */
const OPTIONAL = new Set(
  `surrender_penalty partial_surrender premium premium_term entry_loading unit_linked_reserve annuities lots
  unit_linked_loading floors impairment liquidity_provision expense_stress inflation_lapse target_weights provisions
  realise_equity_gains interim_bonus capitalisation_share frequency`.split(/\s+/),
);

/** Those again, under every life stress and with about a quarter of their features left out. */
export const randomMixedFund = fc
  .tuple(
    randomRealFund,
    record({
      points: list(
        fc.constantFrom(...lifeStress, { lapse: 0.5 }, { lapse: 1.5 }, { mass_lapse: 0.4 }, { mass_lapse: 1 }),
        4,
        4,
      ),
      annuity: record({ stress: fc.constantFrom(...lifeStress), mortality: fc.constantFrom(undefined, "women") }),
      property: fc.option(list(orEdge(0, 0.2, 0), 1, 3), { nil: undefined }),
      impairment: between(0, 1e6),
      chances: list(between(0, 1), 97, 97),
    }),
  )
  .map(([fund, { points, annuity, property, impairment, chances }]) => {
    const { assets, liabilities, management } = fund;
    const full = {
      ...fund,
      assets: { ...assets, property: { ...assets.property, impairment } },
      liabilities: {
        ...liabilities,
        model_points: liabilities.model_points.map((point, i) => ({ ...point, stress: points[i] })),
        annuities: liabilities.annuities.map((each) => ({ ...each, ...annuity })),
      },
      management: { ...management, target_weights: { ...management.target_weights, property } },
    };
    let drawn = 0;
    const leftOut = (key) => OPTIONAL.has(key) && chances[drawn++ % chances.length] < 0.25;
    return JSON.parse(JSON.stringify(full, (key, value) => (leftOut(key) ? undefined : value)));
  });
