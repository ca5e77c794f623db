import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { applyEdits } from "../../shared/capital/edits.ts";
import { roll } from "../../shared/capital/plan/roll.ts";
import { movement, run, standardFormula, value } from "../../shared/index.ts";
import { readInsurer } from "../plan/support.ts";
import { scratchFolder } from "../support/command.ts";
import { problemsOf } from "../support/study.ts";

const CASES = "test/cases/insurer";
const folder = scratchFolder();
const QUICK = { scr: "none", paths: 32, threads: 1 };
const short = async (name, keys) => (await readInsurer(name, { horizon: 4, ...keys })).snapshot;
const [fund, company] = [await short("d"), await short("d-company")];

const edited = (study, changes) =>
  applyEdits(
    study,
    Object.entries(changes).map(([key, value]) => ({ at: key.split("."), value })),
  );
let files = 0;
function stored(study) {
  const path = join(folder, `${files++}.json`);
  writeFileSync(path, JSON.stringify(study));
  return path;
}
const between = (opening, closing, options) => movement(stored(opening), stored(closing), { ...QUICK, ...options });
const valuesOf = ({ steps }) => Object.fromEntries(Object.entries(steps).map(([name, { value }]) => [name, value]));
const sumOf = (walk) => Object.values(valuesOf(walk)).reduce((sum, step) => sum + step, 0);
const raised = (study) => study.curve.rates.map((rate) => rate + 0.005);

test("fund D's three causes are those of the independent case", async () => {
  const expected = JSON.parse(readFileSync(`${CASES}/expected.json`, "utf8"))["d-movement"];
  const { own_funds, differences } = await movement(`${CASES}/d.yaml`, `${CASES}/d-moved.yaml`, {
    ...QUICK,
    paths: 4096,
  });
  for (const [cause, { value, standard_error }] of Object.entries(expected)) {
    const step = own_funds.steps[cause];
    expect(Math.abs(step.value - value), cause).toBeLessThan(4 * Math.hypot(step.standard_error, standard_error));
  }
  expect(differences).toMatchObject([
    { input: "curve.rates", cause: "rates", table: true },
    { input: "liabilities.structural_lapse", cause: "lapses" },
    { input: "models.equity.volatility", cause: "volatilities", from: 0.18, to: 0.22 },
  ]);
});

test("identical closings give zeros", async () => {
  const result = await between(fund, fund, { scr: "standard-formula" });
  for (const key of ["own_funds", "scr", "solvency_ratio"])
    expect(result[key].steps).toEqual({ portfolio: { value: 0, standard_error: 0 } });
});

const priced = edited(fund, { "assets.bonds.30.market_value": fund.assets.bonds[30].nominal });

test.each([
  ["curve.rates", raised(fund), "rates"],
  ["assets.bonds.30.market_value", 0.9 * fund.assets.bonds[30].nominal, "spreads"],
  ["models.inflation.rate", 0.04, "inflation"],
  ["rules", { parameters: { level: 0.1 }, lapse_rate: "level" }, "lapses"],
  ["rules", { target_rate: "4%" }, "management"],
  ["tax.losses", 1e6, "tax"],
  ["horizon", 5, "other"],
  ["assets.cash", 31e6, "portfolio"],
])("a change of %s alone gets the whole change", async (key, to, cause) => {
  const { own_funds } = await between(priced, edited(priced, { [key]: to }));
  expect(own_funds.change.value).not.toBe(0);
  expect(valuesOf(own_funds)).toEqual({ portfolio: 0, [cause]: own_funds.closing.value - own_funds.opening.value });
});

test.each([{}, { exactUpTo: 1, samples: 2 }])(
  "swapping two studies changes only signs, in each fund: %o",
  async (options) => {
    const other = edited(company, {
      "curve.rates": raised(company),
      "tax.corporate_rate": 0.3,
      "models.equity.volatility": 0.3,
    });
    const [forth, back] = [await between(company, other, options), await between(other, company, options)];
    const funds = Object.keys(company.funds).map((name) => [forth, back].map((one) => one.funds[name].own_funds));
    for (const [there, home] of [[forth.own_funds, back.own_funds], ...funds]) {
      expect(sumOf(there)).toBeCloseTo(there.change.value, 5);
      for (const [name, { value, standard_error }] of Object.entries(there.steps)) {
        expect(home.steps[name].value).toBeCloseTo(-value, 5);
        expect(home.steps[name].standard_error).toBeCloseTo(standard_error, 2);
      }
    }
  },
);

function expectFundsToAddUp({ funds, ...whole }) {
  const parts = { own_funds: "own_funds", scr: "scr_share", solvency_ratio: "ratio_contribution" };
  for (const [figure, part] of Object.entries(parts)) {
    const unit = whole[figure].opening.value;
    for (const [step, { value }] of Object.entries(whole[figure].steps)) {
      const added = Object.values(funds).reduce((sum, fund) => sum + fund[part].steps[step].value, 0);
      expect((added - value) / unit, `${figure} ${step}`).toBeCloseTo(0, 10);
    }
    for (const fund of Object.values(funds))
      expect((sumOf(fund[part]) - fund[part].change.value) / unit).toBeCloseTo(0, 10);
  }
}

test("each fund's ends are the standard formula's, and its parts add up to the company's sampled steps", async () => {
  const debt = { "standard_formula.own_funds.subordinated_debt": [{ tier: "2", amount: 5e6 }] };
  const closing = edited(company, { ...debt, "funds.second.assets.cash": 14e6, "tax.corporate_rate": 0.3 });
  const result = await between(company, closing, { scr: "standard-formula", exactUpTo: 1, samples: 2 });
  expectFundsToAddUp(result);
  const { funds } = await standardFormula(stored(closing), { paths: 32, threads: 1 });
  for (const [name, { scr, scr_share, solvency_ratio }] of Object.entries(result.funds)) {
    expect([scr.closing.value, solvency_ratio.closing.value]).toEqual([funds[name].scr, funds[name].solvency_ratio]);
    expect(scr_share.closing.value).toBe(funds[name].scr_share.value);
    expect(scr_share.closing.standard_error / funds[name].scr_share.standard_error).toBeCloseTo(1, 6);
  }
});

test("a ring-fenced fund that did not change adds nothing to the change in the ratio", async () => {
  const fenced = edited(company, { "funds.general.ring_fenced": true });
  const out = join(folder, "fenced");
  const { funds, solvency_ratio } = await between(fenced, edited(fenced, { "funds.second.assets.cash": 14e6 }), {
    scr: "standard-formula",
    out,
  });
  expect(solvency_ratio.change.value).toBeGreaterThan(0.01);
  expect(funds.general.ratio_contribution.change.value).toBeCloseTo(0, 6);
  expect(funds.general.solvency_ratio.change).toEqual({ value: 0, standard_error: 0 });
  expect(readFileSync(join(out, "movement.csv"), "utf8")).toContain("second,ratio_contribution,portfolio,");
  expect(readFileSync(join(out, "report.html"), "utf8")).toMatch(/Contribution to the ratio[\s\S]*Each fund alone/);
});

test("under the nested SCR, each fund's ends are those of run, and its parts add up", async () => {
  const options = { method: "nested", outer: 200, inner: 2, threads: 1 };
  const closing = edited(company, { "funds.second.liabilities.expenses.per_policy": 40 });
  const result = await between(company, closing, { ...options, scr: "nested" });
  expectFundsToAddUp(result);
  const { funds } = await run(stored(closing), options);
  for (const [name, { scr, scr_share }] of Object.entries(result.funds))
    expect([scr.closing.value, scr_share.closing.value]).toEqual([funds[name].scr.value, funds[name].scr_share.value]);
  expect(result.funds.general.scr.change.value).toBe(0);
});

test("a stated order gives its first cause the effect that it has alone", async () => {
  const taxed = edited(fund, { "tax.corporate_rate": 0.4 });
  const both = await between(fund, edited(taxed, { "curve.rates": raised(fund) }), { order: "tax,equity,rates" });
  expect(both.own_funds.steps.tax).toEqual((await between(fund, taxed)).own_funds.change);
});

test("a closing that is the opening rolled through a stated year leaves nothing in portfolio", async () => {
  const { study, accounts } = roll(fund, { rates: 0.01, equity: -0.2 });
  const period = {
    since: fund.valuation_date,
    equity: -0.2,
    dividends: accounts.dividend,
    capital_paid_in: accounts.capital_paid_in,
  };
  const { own_funds } = await between(fund, { ...study, period });
  const { portfolio, ...steps } = valuesOf(own_funds);
  expect(Object.keys(steps)).toEqual(["expected", "capital_flows", "rates", "equity"]);
  expect(Math.abs(portfolio)).toBeLessThan(1e-3);
  expect(sumOf(own_funds)).toBeCloseTo(own_funds.change.value, 5);

  const unstated = await between(fund, study);
  expect(unstated.own_funds.portfolio.assets.value).toBeLessThan(-1e6);
  expect(unstated.warnings.join()).toContain("period.equity");
});

test("rules that did not change between two dates are no cause", async () => {
  const opening = { ...fund, rules: { equity_weight: "0.9*standard" } };
  const closing = edited(roll(opening, {}).study, { "rules.opening": undefined });
  const { own_funds } = await between(opening, closing);
  expect(Object.keys(own_funds.steps)).toEqual(["expected", "capital_flows", "portfolio"]);
});

test("own-fund items are served once, and a new regime is a cause of its own", async () => {
  const own_funds = {
    subordinated_debt: [{ tier: "2", amount: 1e7, coupon: 0.05, maturity_date: "2035-06-30" }],
    foreseeable_dividends: 2e6,
  };
  const opening = { ...(await short("d-rules")), valuation_date: "2026-12-31", standard_formula: { own_funds } };
  const { study, accounts } = roll(opening);
  const period = { since: "2026-12-31", dividends: accounts.dividend, capital_paid_in: accounts.capital_paid_in };
  const result = await between(opening, { ...study, period }, { scr: "standard-formula" });
  const [own, eligible] = [result.own_funds, result.eligible_own_funds].map(valuesOf);
  expect(Object.keys(own)).toEqual(["expected", "capital_flows", "regime", "portfolio"]);
  expect(Math.abs(own.portfolio) + Math.abs(own.regime)).toBeLessThan(1e-3);
  expect(Math.abs(result.scr.steps.regime.value)).toBeGreaterThan(1e5);
  // Eligible own funds were already net of the foreseeable dividend.
  expect(Math.abs(eligible.capital_flows - own.capital_flows - 2e6)).toBeLessThan(5e5);
  expect(Math.abs((await between(opening, study)).own_funds.steps.portfolio.value)).toBeLessThan(1e-3);
});

test("marked rows are new business", async () => {
  const planned = await short("d-plan", { horizon: 20 });
  const closing = {
    ...roll(planned, { new_business: 1 }).study,
    period: { since: fund.valuation_date, new_rows: "new-ids" },
  };
  const { own_funds } = await between(planned, closing);
  expect(Math.abs(own_funds.steps.new_business.value)).toBeGreaterThan(1e5);
  expect(Math.abs(own_funds.portfolio.liabilities.value)).toBeLessThan(1e-3);
});

test("a quarter takes a quarter of a year's roll, and says so", async () => {
  const [quarter, year] = [
    await between(fund, { ...fund, valuation_date: "2025-03-31" }),
    await between(fund, roll(fund).study),
  ];
  for (const step of ["expected", "capital_flows"])
    expect(quarter.own_funds.steps[step].value).toBeCloseTo(year.own_funds.steps[step].value / 4, 4);
  expect(sumOf(quarter.own_funds)).toBeCloseTo(0, 5);
  expect(quarter.warnings.join()).toContain("25% of a year's roll");
});

test("an input that only the closing's positions fit counts in portfolio, with a notice", async () => {
  const closing = edited(fund, {
    "assets.indices.private": {
      type: "type_2",
      follows: "equity",
      market_value: 2e7,
      book_value: 2e7,
      income_yield: 0,
    },
    "management.index_corridors.private": [0.01, 0.03],
    "management.new_bond_term": 5,
  });
  const { own_funds, warnings } = await between(fund, closing);
  expect(Object.keys(own_funds.steps)).toEqual(["management", "portfolio"]);
  expect(warnings.join()).toContain("management.index_corridors counts in portfolio");
});

test("stored results and their folders are read, and a movement's own files repeat it", async () => {
  const [before, after, out] = ["before", "after", "out"].map((name) => join(folder, name));
  const options = { paths: 32, threads: 1 };
  const opening = await value(stored(fund), { ...options, out: before });
  await value(stored(edited(fund, { "tax.corporate_rate": 0.4 })), { ...options, out: after });
  const result = await movement(join(before, "result.json"), after, { ...QUICK, out, lang: "fr" });
  expect(result.own_funds.opening.value).toBeCloseTo(opening.own_funds.value, 5);
  expect(readFileSync(join(out, "report.html"), "utf8")).toMatch(/Fiscalité[\s\S]*movement opening.json snapshot.json/);
  expect((await movement(join(out, "opening.json"), out, QUICK)).snapshot_hash).toBe(result.snapshot_hash);

  const mixed = join(folder, "mixed");
  mkdirSync(mixed);
  writeFileSync(join(mixed, "result.json"), readFileSync(join(before, "result.json")));
  await expect(movement(mixed, after, QUICK)).rejects.toThrow("no snapshot.json beside it");
  writeFileSync(join(mixed, "snapshot.json"), readFileSync(join(after, "snapshot.json")));
  await expect(movement(mixed, after, QUICK)).rejects.toThrow("not the one that it was made from");
});

test.each([
  [{ ...fund, valuation_date: "2024-06-30" }, {}, "earlier than its opening"],
  [company, {}, "The funds do not match"],
  [edited(fund, { "tax.corporate_rate": 0.4 }), { order: "rates" }, "leaves out tax"],
  [fund, { order: "rate" }, 'no cause "rate"'],
])("a movement that cannot be made is refused: %#", async (closing, options, message) => {
  expect(JSON.stringify(await problemsOf(between(fund, closing, options)))).toContain(
    JSON.stringify(message).slice(1, -1),
  );
});
