import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import {
  cover,
  eligibleFor,
  sumOfTiers,
  transitionalDeduction,
} from "../../shared/capital/standard-formula/own-funds.ts";
import { Rules } from "../../shared/capital/standard-formula/rules.ts";
import { taxedEquity } from "../../shared/fund/portfolio.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { readCompany } from "../support/company.ts";
import { drive, valuing } from "../support/engine.ts";
import { problemsOf, readChanged } from "../support/study.ts";

const NONE = { surplus_funds: 0, transitional: 0, deferred_tax_asset: 0, ring_fencing: 0 };

function covered([unrestricted, ...debt], scr, mcr) {
  const subordinated_debt = debt.map((amount, i) => ({ tier: String(i + 1), amount }));
  const rules = new Rules("2016", "2025-12-31", { own_funds: { subordinated_debt } });
  return cover({ ...NONE, net_assets: unrestricted + debt[0] + debt[1] + debt[2] }, scr, mcr, 1e-9, rules);
}

/** The valuations do not depend on the `standard_formula` block, so each study's are made once. */
function formulaOn(snapshot, paths = 32) {
  const [value, known] = [valuing(snapshot, 1), new Map()];
  const means = (batches) => {
    const key = JSON.stringify(batches);
    return known.get(key) ?? known.set(key, value(batches)).get(key);
  };
  return (study) => {
    const { regimes, balance, warnings } = drive(standardFormula(study, ["2016"], paths), means);
    return { ...balance, ...regimes[0], warnings };
  };
}

describe("tiers", () => {
  test("match the worked example, for its SCR and for any other", () => {
    const figures = covered([120, 40, 45, 20], 100, 40);
    expect(figures.tiers.scr).toEqual({ unrestricted_tier_1: 120, restricted_tier_1: 30, tier_2: 50, tier_3: 0 });
    expect([figures.eligible_own_funds, sumOfTiers(figures.tiers.mcr)]).toEqual([200, 158]);
    expect([figures.solvency_ratio, figures.mcr_ratio]).toEqual([2, 3.95]);
    expect([60, 120, 200].map((scr) => eligibleFor({ ...figures, regime: "2016" }, scr))).toEqual([180, 210, 225]);
  });

  test("count the most that article 82 allows", () => {
    const amount = fc.integer({ min: 0, max: 200 });
    const first = fc.integer({ min: -50, max: 200 });
    fc.assert(
      fc.property(fc.tuple(first, amount, amount, amount), fc.integer({ min: 1, max: 300 }), (held, scr) => {
        const [core, restricted, second, third] = held;
        // The value of the linear programme is the least of the bounds that its constraints give.
        const most = Math.max(core, 0) / 4;
        const bounds = [Math.min(restricted, most) + scr / 2, restricted + second + Math.min(third, 0.15 * scr)];
        expect(covered(held, scr, scr / 4).eligible_own_funds).toBeCloseTo(core + Math.min(...bounds), 9);
      }),
      { seed: 1 },
    );
  });
});

test("the transitional steps down by a sixteenth at each year's end", () => {
  const on = (date, cap = undefined) =>
    transitionalDeduction({ date, assumptions: { own_funds: { transitional: { gap: 160, cap } } } });
  const dates = ["2016-12-31", "2026-12-31", "2027-01-01", "2027-12-31", "2031-12-31", "2032-01-01", "2040-01-01"];
  expect(dates.map((date) => on(date))).toEqual([160, 60, 50, 50, 10, 0, 0]);
  expect(on("2027-06-30", 35)).toBe(35);
});

test("the closing's general fund has surplus funds of 0.570 × 32 million", async () => {
  const { snapshot } = await readStudy("examples/closing/general-fund.yaml", diskFiles);
  const formula = formulaOn(snapshot, 64);
  const withKey = (deferred_tax) =>
    formula({ ...snapshot, standard_formula: { ...snapshot.standard_formula, surplus_funds: { deferred_tax } } });
  const [plain, taxed, untaxed] = [formula(snapshot), withKey(true), withKey(false)];
  const { surplus_funds } = taxed.own_fund_items;
  expect(surplus_funds / 32e6).toBeCloseTo(0.57, 2);
  // The risk margin falls a little too, with the provisions that operational risk rests on.
  const gain = (figures) => figures.eligible_own_funds - plain.eligible_own_funds;
  const [rate, released] = [snapshot.tax.corporate_rate, plain.risk_margin - taxed.risk_margin];
  // Without surplus funds, net assets are below the books', and bear no deferred tax.
  const tax = rate * (plain.eligible_own_funds + surplus_funds + released - taxedEquity(snapshot));
  expect(gain(taxed)).toBeCloseTo(surplus_funds + released - tax, 3);
  expect(gain(untaxed)).toBeCloseTo(surplus_funds + released, 3);
  expect(taxed.mcr_parts.linear - plain.mcr_parts.linear).toBeCloseTo(0.052 * surplus_funds, 3);
  expect(taxed.shocks).toEqual(plain.shocks);
  expect(taxed.warnings).toContainEqual(expect.stringContaining("not checked against the ACPR's text"));
});

describe("a company", async () => {
  const { snapshot } = await readCompany();
  const formula = formulaOn(snapshot);
  const plain = formula(snapshot);
  const [name] = Object.keys(snapshot.funds);
  const withItems = (own_funds, fund = {}) =>
    formula({
      ...snapshot,
      standard_formula: { ...snapshot.standard_formula, own_funds },
      funds: { ...snapshot.funds, [name]: { ...snapshot.funds[name], ...fund } },
    });

  test("counts its debt once, up to the limit, and its funds count none", () => {
    const debt = (share) => withItems({ subordinated_debt: [{ tier: "2", amount: share * plain.scr }] });
    expect(debt(0.3).solvency_ratio).toBeCloseTo(plain.solvency_ratio, 12);
    expect(debt(0.7).solvency_ratio).toBeCloseTo(plain.solvency_ratio - 0.2, 12);
    expect(debt(0.7).funds).toEqual(plain.funds);
  });

  test.each([false, true])(
    "takes off dividends and own shares, and adds the transitional (fenced: %s)",
    (ring_fenced) => {
      const before = withItems({}, { ring_fenced });
      const paid = withItems({ foreseeable_dividends: 1e6, own_shares: 5e5 }, { ring_fenced });
      expect(before.eligible_own_funds - paid.eligible_own_funds).toBeCloseTo(1.5e6, 5);
      const eased = withItems({ transitional: { gap: 16e5 } }, { ring_fenced });
      const deduction = (2032 - Number(snapshot.valuation_date.slice(0, 4))) * 1e5;
      expect(eased.own_fund_items.transitional).toBe(deduction);
      expect(eased.eligible_own_funds - before.eligible_own_funds).toBeCloseTo(
        deduction - (eased.deferred_tax - before.deferred_tax),
        5,
      );
    },
  );

  test("restricts the surplus funds of a ring-fenced fund", () => {
    const fenced = (standard_formula) => withItems({}, { ring_fenced: true, standard_formula });
    const surplus_funds = { deferred_tax: false, factor: 0.7 };
    const figures = fenced({ restricted_own_funds: 1e6, surplus_funds });
    const admissible = snapshot.funds[name].liabilities.profit_sharing_reserve.slice(1).reduce((a, b) => a + b);
    expect(admissible).toBeGreaterThan(0);
    expect(figures.ring_fencing.parts[1].restricted_own_funds).toBeCloseTo(1e6 + 0.7 * admissible, 5);
  });

  test("holds a recognised deferred tax asset in tier 3", () => {
    const losses = { tax: { losses: 1e9 } };
    const [none, some] = [withItems({}, losses), withItems({ deferred_tax_asset: plain.scr }, losses)];
    expect(some.tiers.available.tier_3).toBe(plain.scr);
    expect(some.solvency_ratio - none.solvency_ratio).toBeCloseTo(0.15, 12);
    expect(some.mcr_ratio).toBeCloseTo(none.mcr_ratio, 12);
  });
});

test.each([
  [{ own_funds: { subordinated_debt: [{ amount: 1 }] } }, "tier", "The debt has no tier."],
  [{ own_funds: { subordinated_debt: [{ amount: 1, tier: 4 }] } }, "tier", "This is not a tier."],
  [
    { own_funds: { subordinated_debt: [{ amount: 1, tier: 2, maturity_date: "2001-01-01" }] } },
    "maturity_date",
    "repaid",
  ],
  [{ surplus_funds: { allotted: 1 } }, "deferred_tax", "missing"],
  [{ surplus_funds: { deferred_tax: true, allotted: 1e12 } }, "surplus_funds", "the profit-sharing reserve is"],
  [
    { own_volatility_adjustment: { risk_corrected_spread: 0.01, own_spread: 0.01, country_spread: 0.02 } },
    "own_spread",
    "takes no country's",
  ],
])("%j is refused", async (standard_formula, key, message) => {
  expect(await problemsOf(readChanged({ standard_formula }))).toMatchObject([
    { key: expect.stringContaining(key), message: expect.stringContaining(message) },
  ]);
});
