// Many policies for a random fund, drawn so that pools form: few guarantees and terms, and all else their own.

import { uniforms } from "../../shared/numerics/random.ts";

/** `guarantees` are the rates to draw from; without them each row has its own. */
export function manyPolicies({ liabilities }, rows, seed, { guarantees, plain = false } = {}) {
  const draws = uniforms({ seed, purpose: "policies", index: 0 }, 24 * rows);
  let at = 0;
  const draw = () => draws[at++];
  const whole = (low, high) => low + Math.floor(draw() * (high - low + 1));
  const oneOf = (...values) => values[whole(0, values.length - 1)];
  const size = 1e8 / rows;
  const tables = Object.keys(liabilities.mortality_tables ?? {});
  const settled = liabilities.structural_lapse.length - 1;
  return Array.from({ length: rows }, (_, i) => {
    const point = {
      id: `P${i}`,
      policies: oneOf(0, 1, 1, 40),
      age: oneOf(whole(20, 80), whole(20, 80), whole(95, 108)),
      seniority: oneOf(0, whole(settled, 40), whole(settled, 40)),
      reserve: size * draw(),
      guaranteed_rate: guarantees ? oneOf(...guarantees) : 0.04 * draw() - 0.005,
      loading: 0.01 * draw(),
      last_credited_rate: 0.06 * draw() - 0.01,
    };
    if (plain) return point;
    const terms = {
      reserve: oneOf(0, point.reserve, point.reserve),
      mortality: oneOf(undefined, ...tables),
      maturity: oneOf(undefined, undefined, whole(1, 30)),
      surrender_penalty: oneOf(undefined, 0.05 * draw()),
      partial_surrender: i % 37 === 0 ? 0.8 : point.seniority === 0 ? 0.03 : undefined,
      ...(draw() < 0.5 && {
        premium: 0.1 * size * draw(),
        premium_term: oneOf(undefined, 3),
        entry_loading: 0.04 * draw(),
      }),
      ...(liabilities.unit_linked &&
        draw() < 0.5 && { unit_linked_reserve: size * draw(), unit_linked_loading: 0.02 * draw() }),
      ...(liabilities.unit_linked &&
        i % 11 === 0 && { death_floor: size * draw(), death_floor_age: oneOf(undefined, 75) }),
    };
    return JSON.parse(JSON.stringify({ ...point, ...terms }));
  });
}

export const withPolicies = (fund, model_points) => ({ ...fund, liabilities: { ...fund.liabilities, model_points } });
