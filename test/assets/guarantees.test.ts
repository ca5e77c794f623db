import { describe, expect, test } from "vitest";
import { tracePath } from "../../shared/capital/trace.ts";
import { packPolicies } from "../../shared/fund/policies/policy-file.ts";
import { black } from "../../shared/market/black.ts";
import { formulaOf } from "../standard-formula/formula.ts";
import { balanceSheetOf, expectAgreement } from "../support/engine.ts";
import { smallFund } from "../support/small-fund.ts";

describe("a death floor", () => {
  const [deaths, lapses, loading] = [0.03, 0.05, 0.01];
  const fundWith = (terms) =>
    smallFund({
      horizon: 8,
      "models.equity": { model: "black-scholes", volatility: 0.2 },
      "liabilities.mortality.lx": Array.from({ length: 40 }, (_, i) => (1 - deaths) ** i),
      "liabilities.structural_lapse": [lapses],
      "liabilities.unit_linked": { equity_share: 1, bond_term: 1, expense_rate: 0 },
      ...Object.fromEntries(
        Object.entries({ reserve: 0, unit_linked_reserve: 1000, unit_linked_loading: loading, ...terms }).map(
          ([key, value]) => [`liabilities.model_points.0.${key}`, value],
        ),
      ),
    });

  test.each([
    ["up to the horizon", {}, 8],
    ["up to an age", { death_floor_age: 55 }, 5],
    ["up to maturity", { maturity: 3 }, 3],
  ])("costs a strip of Black-Scholes puts, weighted by deaths, %s", (_name, terms, years) => {
    let strip = 0;
    for (let t = 1; t <= years; t++) {
      const put = black(1000 * (1.02 * (1 - loading)) ** t, 1100, 0.2 * Math.sqrt(t), -1) / 1.02 ** t;
      strip += ((1 - deaths) * (1 - lapses)) ** (t - 1) * deaths * put;
    }
    const [covered, bare] = [1100, 0].map(
      (death_floor) => balanceSheetOf(fundWith({ ...terms, death_floor }), { paths: 8192 }).own_funds,
    );
    expect(strip).toBeGreaterThan(100 * covered.standard_error);
    expectAgreement({ ...covered, value: covered.value + strip }, bare);
  });

  test("costs as much on each of many rows, in a list or in a policy file", () => {
    const one = fundWith({ death_floor: 1100 });
    const withRows = (model_points) => ({ ...one, liabilities: { ...one.liabilities, model_points } });
    const rows = Array(20).fill(one.liabilities.model_points[0]);
    const cost = (fund) => tracePath(fund, 1, 0).totals.bestEstimate[0];
    expect(cost(withRows(rows))).toBeCloseTo(20 * cost(one), 7);
    expect(cost(withRows(packPolicies(rows)))).toBeCloseTo(20 * cost(one), 7);
    const [listed, packed] = [rows, packPolicies(rows)].map((points) => formulaOf(withRows(points), { paths: 64 }));
    expect(packed.scr).toBeCloseTo(listed.scr, 6);
    expect(packed.provisions.guaranteed).toBeCloseTo(listed.provisions.guaranteed, 6);
  });

  test("raises the equity and mortality charges, and belongs to the unit-linked provisions", () => {
    const [covered, bare] = [1100, 0].map((death_floor) => formulaOf(fundWith({ death_floor }), { paths: 256 }));
    for (const risk of ["equity", "mortality"])
      expect(covered.charges[risk].gross).toBeGreaterThan(bare.charges[risk].gross + 1);
    expect(covered.provisions.guaranteed).toBeCloseTo(bare.provisions.guaranteed, 9);
  });
});

describe("the provision for a shortfall of yield", () => {
  // Cash earns 2%, of which four fifths are 1.6%.
  const fundWith = (guarantee, discount_rate) =>
    smallFund({
      "liabilities.model_points.0.guaranteed_rate": guarantee,
      "management.yield_provision": { discount_rate, duration: 10 },
    });

  test.each([
    [0.03, "asset_yield", 1000 * ((1.03 / 1.016) ** 10 - 1)],
    [0.03, "government_rate", 1000 * ((1.03 / 1.012) ** 10 - 1)],
    [0.015, "government_rate", 0],
  ])(
    "for a guarantee of %d, at %s, is worked out by hand, and the shareholder pays for it",
    (guarantee, rate, expected) => {
      const [year] = tracePath(fundWith(guarantee, rate), 1, 0).years;
      expect(year.yield_provision).toBeCloseTo(expected, 9);
      if (expected > 0) expect(year.shareholder).toBeCloseTo(22 - 30 - expected, 9);
    },
  );

  test("says in the result how far its rule was checked", () => {
    const marks = balanceSheetOf(fundWith(0.03, "government_rate"), { paths: 64 }).legal_parameters;
    expect(marks.map(({ value, status }) => [value, status])).toEqual([
      [0.8, "unchecked"],
      [0.6, "unchecked"],
    ]);
    expect(balanceSheetOf(smallFund({}), { paths: 64 })).not.toHaveProperty("legal_parameters");
  });
});
