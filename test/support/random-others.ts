import fc from "fast-check";
import { cholesky } from "../../shared/numerics/correlation.ts";
import { correlationMatrix, dependenceOf } from "../../shared/scenarios/dependence.ts";
import { RATINGS } from "../credit/published.ts";
import { between, corridor, list, orEdge, randomMixedFund, record, whole } from "./random-fund.ts";

const maybe = (value) => fc.option(value, { nil: undefined, freq: 3 });
const holding = (type, follows) =>
  record({
    type: fc.constant(type),
    follows: fc.constant(follows),
    market_value: orEdge(0, 15e6, 0),
    book_value: between(0, 15e6),
    income_yield: between(0, 0.05),
    impairment: maybe(between(0, 1e5)),
  });

const others = record({
  volatility: between(0, 0.25),
  floors: list(record({ death_floor: orEdge(0, 25e6, 0), death_floor_age: maybe(whole(50, 90)) }), 4, 4),
  provided: maybe(between(0, 1e6)),
  yield_provision: maybe(
    record({ discount_rate: fc.constantFrom("asset_yield", "government_rate"), duration: whole(1, 12) }),
  ),
  correlation: between(-0.3, 0.3),
  indices: record({
    unlisted: holding("type_2"),
    kept: holding("long_term_type_1", "equity"),
    offices: holding("property", "property"),
  }),
  index_corridors: record({ unlisted: corridor(0.08), offices: corridor(0.05) }),
  floaters: list(
    record({
      nominal: between(1e6, 30e6),
      coupon: between(0, 0.05),
      floating_margin: between(-0.002, 0.015),
      term: whole(1, 18),
      cost: between(0.9, 1.1),
      price: maybe(between(0.9, 1.05)),
      rating: fc.constantFrom(undefined, undefined, ...RATINGS.slice(1, 4)),
    }),
    0,
    3,
  ),
  swaps: list(
    record({
      pays: fc.constantFrom("fixed", "floating"),
      notional: between(0, 50e6),
      fixed_rate: between(0, 0.04),
      start: whole(0, 2),
      term: whole(1, 25),
      current_fixing: maybe(between(0, 0.04)),
      book_value: between(-1e6, 1e6),
    }),
    0,
    2,
  ),
  puts: list(
    record({
      on: fc.constantFrom(undefined, "unlisted", "kept"),
      underlying: between(1e6, 20e6),
      moneyness: between(0.8, 1.3),
      term: whole(1, 6),
      dividend_yield: between(0, 0.04),
      book_value: between(0, 1e6),
    }),
    0,
    2,
  ),
});

/** Random funds that also hold named indices, floaters with whole terms, swaps and puts, with death floors and a PAF. */
export const randomWideFund = fc
  .tuple(randomMixedFund, others)
  .map(
    ([
      fund,
      { volatility, correlation, indices, index_corridors, floaters, swaps, puts, floors, provided, yield_provision },
    ]) => {
      const { horizon, models, assets, liabilities, management } = fund;
      const lines = floaters.map(({ cost, price, rating, ...line }, i) => ({
        ...line,
        id: `floater ${i}`,
        book_value: cost * line.nominal,
        market_value: price && price * line.nominal,
        rating: models.credit.defaults === "total" ? undefined : rating,
      }));
      const swap = ({ start, current_fixing, term, ...terms }) => ({
        ...terms,
        ...(start > 0 && start < Math.min(term, horizon) ? { start } : { current_fixing }),
        term: Math.min(term, horizon),
      });
      const put = ({ moneyness, term, ...terms }) => ({
        ...terms,
        strike: moneyness * terms.underlying,
        term: Math.min(term, horizon),
      });
      const wide = {
        ...fund,
        models: {
          ...models,
          indices: { unlisted: { model: "black-scholes", volatility } },
          dependence: {
            ...models.dependence,
            correlations: { ...models.dependence.correlations, "unlisted/rates": correlation },
          },
        },
        assets: { ...assets, bonds: [...assets.bonds, ...lines], indices, swaps: swaps.map(swap), puts: puts.map(put) },
        liabilities: {
          ...liabilities,
          yield_provision: provided,
          model_points: liabilities.model_points.map((point, i) => ({ ...point, ...floors[i] })),
        },
        management: { ...management, index_corridors, yield_provision },
      };
      return JSON.parse(JSON.stringify(wide));
    },
  )
  .filter(
    ({ models }) =>
      cholesky(correlationMatrix(["rates", "equity", "property", "inflation", "unlisted"], dependenceOf(models))) !==
      undefined,
  );
