import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Validation } from "../../shared/capital/validation.ts";
import { commandNamed } from "../../shared/commands/list.ts";
import { validate, value } from "../../shared/index.ts";
import { carryOut } from "../../shared/pipeline/local/commands.ts";
import { creditColumns } from "../../shared/report/credit-columns.ts";
import { creditShape } from "../../shared/scenarios/credit/trial.ts";
import { yearOnYearPricer } from "../../shared/scenarios/inflation-models.ts";
import { generateTrials } from "../../shared/scenarios/trials.ts";
import { JLT } from "../credit/published.ts";
import { FUND, LMM } from "../scenarios/economies.ts";
import { scratchFolder } from "../support/command.ts";
import { problemsOf } from "../support/study.ts";
import { HULL_WHITE, JARROW_YILDIRIM, MARKET_MODEL } from "./markets.ts";

const dependence = { copula: "gaussian", correlations: { "equity/inflation": -0.3, "rates/equity": 0.2 } };
const linker = { id: "linker", nominal: 5e7, coupon: 0.005, term: 8, book_value: 5e7, index_ratio: 0.95 };

/** Fund C for twelve years, holding and buying linkers. */
const fundWith = (models) => ({
  ...FUND,
  horizon: 12,
  models: { ...FUND.models, dependence, ...models },
  assets: { ...FUND.assets, linkers: [linker] },
  management: { ...FUND.management, new_linkers: { share: 0.3, term: 6 } },
});
const GAUSSIAN = fundWith({ rates: HULL_WHITE, inflation: JARROW_YILDIRIM });
const TERMS = Array.from({ length: 30 }, (_, i) => i + 1);

/** Each test's verdict on `subject`, given the trials of `source` once `spoil` has had them. */
function verdicts(subject, { source = subject, spoil = () => {}, inflationQuotes = [] } = {}) {
  const benchmarks = { quotes: [], inflationQuotes, terms: TERMS, imported: false };
  let validation;
  for (const trial of generateTrials(source, () => 30, { seed: 1, paths: 1024 }, { longestRealTerm: () => 10 })) {
    spoil(trial);
    validation ??= new Validation(subject, trial, benchmarks);
    validation.observe(trial);
  }
  return validation.conclude().tests;
}
const failed = (...input) => verdicts(...input).flatMap(({ name, passed }) => (passed ? [] : name));

describe("validation", () => {
  it.each([GAUSSIAN, fundWith({ rates: LMM, inflation: MARKET_MODEL })])("passes $models.inflation.model", (fund) => {
    const tests = verdicts(fund);
    expect(tests.filter(({ passed }) => !passed)).toEqual([]);
    const names = tests.flatMap(({ name, comparisons }) => [name, ...comparisons.map((each) => each.name)]);
    const inflation = ["inflation", "real_bonds", "inflation_model_prices", "rates/inflation", "equity/inflation"];
    expect(names).toEqual(expect.arrayContaining(inflation));
  });

  it("finds a drift error of 10 bp in the index", () => {
    const spoil = ({ inflation }) => inflation.set(inflation.map((level, year) => level * Math.exp(0.001 * year)));
    expect(failed(GAUSSIAN, { spoil })).toContain("inflation");
  });

  it("finds real rates 2 bp too low, though the index is right", () => {
    const spoil = ({ realPrices }) => {
      for (const row of realPrices.slice(1)) row.set(row.map((price, term) => price * Math.exp(2e-4 * term)));
    };
    const names = failed(GAUSSIAN, { spoil });
    expect(names).toContain("real_bonds");
    expect(names).not.toContain("inflation");
  });

  it("finds too volatile an index by the closed forms and the quotes, and not by the martingales", () => {
    const source = fundWith({ rates: HULL_WHITE, inflation: { ...JARROW_YILDIRIM, index_volatility: 0.018 } });
    const cap = { kind: "cap", maturity: 5, strike: 0.025 };
    const inflationQuotes = [{ ...cap, price: yearOnYearPricer(FUND.curve, HULL_WHITE, JARROW_YILDIRIM)(cap) }];
    const own = (names) => names.filter((name) => /inflation|real/.test(name));
    expect(own(failed(GAUSSIAN, { source, inflationQuotes }))).toEqual([
      "inflation_model_prices",
      "inflation_market_prices",
    ]);
    expect(failed(GAUSSIAN, { inflationQuotes })).toEqual([]);
  });
});

describe("a scenario table", () => {
  const folder = scratchFolder();
  const saved = (name, study) => {
    writeFileSync(join(folder, name), JSON.stringify(study));
    return join(folder, name);
  };
  async function tableOf(study, name) {
    const command = commandNamed("scenarios");
    const settings = { paths: 256, out: join(folder, name) };
    await carryOut(command, { args: [study], accepted: command.settings, settings, name: String });
    return join(folder, name);
  }

  it("carries the real curve, so that linkers are valued on it as on the study's own paths", async () => {
    const study = saved("linkers.json", GAUSSIAN);
    const scenarios = await tableOf(study, "real.parquet");
    const [own, imported] = [await value(study, { paths: 256, threads: 1 }), await value(study, { scenarios })];
    expect(imported.own_funds.value).toBeCloseTo(own.own_funds.value, 3);
    expect((await validate(study, { scenarios })).tests).toContainEqual(
      expect.objectContaining({ name: "real_bonds", passed: true }),
    );
  });

  it("is refused for linkers if it has no real curve", async () => {
    const scenarios = await tableOf(saved("plain.json", { ...FUND, horizon: 12 }), "nominal.parquet");
    const problems = await problemsOf(value(saved("linkers.json", GAUSSIAN), { scenarios }));
    expect(problems).toMatchObject([{ remedy: "Add real_zero_coupon_1 to real_zero_coupon_8." }]);
  });

  it("gives credit as probabilities in which survival is a martingale", () => {
    const economy = {
      ...FUND,
      horizon: 2,
      models: { rates: HULL_WHITE, credit: { ...JLT, defaults: "deterministic" } },
    };
    const [trial] = generateTrials(economy, () => 1, { seed: 1, paths: 1 }, { credit: creditShape(JLT, () => 5) });
    const columns = Object.fromEntries(creditColumns(JLT, 5).map(({ name, of }) => [name, (year) => of(trial, year)]));
    const onward = JLT.ratings.map((to) => columns[`transition_BBB_${to}`](2) * columns[`survival_${to}_4`](2));
    expect(onward.reduce((a, b) => a + b)).toBeCloseTo(columns.survival_BBB_5(1), 12);
    expect(columns.transition_B_default(2)).toBeCloseTo(1 - columns.survival_B_1(1), 12);
    expect(columns.transition_B_default(2)).toBeGreaterThan(columns.transition_A_default(2));
  });
});
