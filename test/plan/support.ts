import { readFileSync } from "node:fs";
import fc from "fast-check";
import { parse, stringify } from "yaml";
import { centralSubject, tracePath } from "../../shared/capital/trace.ts";
import { randomWideFund } from "../support/random-others.ts";
import { caseText, readText } from "../support/study.ts";

export const EXPECTED = JSON.parse(readFileSync("test/cases/insurer/expected.json", "utf8"))["d-plan"];

export const centralOwnFunds = (study) => tracePath(centralSubject(study), 0, 0).totals.ownFunds[0];

const TABLES = ["curve", "bonds", "model-points", "th00-02", "new-business", "second-bonds", "second-model-points"];
const tables = Object.fromEntries(TABLES.map((name) => [`${name}.csv`, caseText(`insurer/${name}.csv`)]));

/** One of the insurer's cases, with these top-level keys and tables in place of its own. */
export const readInsurer = (name, keys = {}, others = {}) =>
  readText(stringify({ ...parse(caseText(`insurer/${name}.yaml`)), ...keys }), { ...tables, ...others });

/** Rules that read the year, the last competitor rate, two memories, an age and a seniority. */
const RULES = {
  memory: {
    slow: { initial: 0.026, next: "0.7*slow + 0.3*rate(10)" },
    mood: { initial: 0, next: "0.5*mood + equity_return + inflation - slow" },
  },
  competitor_rate: "0.5*last_competitor_rate + 0.5*max(slow, rate(1)) + 0.001*year",
  target_rate: "clamp(competitor_rate, last_target_rate - 0.4%, last_target_rate + 0.6%)",
  lapse_rate: "structural_lapse + (age + seniority)/500*ramp(last_competitor_rate - credited_rate, 0, 5%)",
  equity_weight: "0.1 + 0.05*clamp(mood, -1, 1)",
  reserve_release: "max(standard, 0.15*profit_sharing_reserve)",
};

const PRODUCTS = {
  retail: {
    expenses: { of_reserve: 0.004, per_policy: 45 },
    commissions: { of_reserve: 0.002, of_unit_linked: 0.004, of_premium: 0.01 },
  },
};

/**
 * A random fund as a study could state it: its lines have ids, and it bears no shock of the standard formula.
 * Every other floater has a broken term and quarterly coupons, and every other row a product.
 */
function stated({ assets, liabilities, management }, horizon, hasRules) {
  const named = (rows) => rows?.map(({ stress: _, ...row }, i) => ({ ...row, id: `L${i}` }));
  const plain = (bond, i) =>
    bond.floating_margin !== undefined && bond.term > 2 && i % 2
      ? { ...bond, term: bond.term - 0.4, frequency: 4 }
      : bond;
  const points = liabilities.model_points.map((point, i) => (i % 2 ? { ...point, product: "retail" } : point));
  const ending = (hedges) => hedges?.map((hedge) => ({ ...hedge, term: Math.min(hedge.term, horizon) }));
  const hedges = ["caps", "floors", "swaps", "puts"].map((kind) => [kind, ending(assets[kind])]);
  const { expense_stress: _, ...owed } = liabilities;
  const lines = { bonds: named(assets.bonds.map(plain)), linkers: named(assets.linkers) };
  return {
    assets: { ...assets, ...lines, ...Object.fromEntries(hedges) },
    liabilities: { ...owed, products: PRODUCTS, model_points: named(points), annuities: named(owed.annuities) },
    management,
    ...(hasRules && { rules: RULES }),
  };
}

/** One fund, or a company of two, with every feature and no risk premium. Half of the first funds have rules. */
export const randomStudy = fc
  .tuple(randomWideFund, fc.option(randomWideFund, { freq: 2 }), fc.boolean())
  .map(([first, second, hasRules]) => {
    const horizon = Math.max(first.horizon, 4);
    const { curve, tax } = first;
    const models = { ...first.models, indices: { ...second?.models.indices, ...first.models.indices } };
    const economy = { valuation_date: "2024-12-31", horizon, curve, models, real_world: {}, tax };
    const own = stated(first, horizon, hasRules);
    return second
      ? { ...economy, funds: { first: own, second: stated(second, horizon, !hasRules) } }
      : { ...economy, ...own };
  });
