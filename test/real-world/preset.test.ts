import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allRisksOf } from "../../shared/capital/solvency/company-risks.ts";
import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import { Rules } from "../../shared/capital/standard-formula/rules.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { riskWarnings } from "../../shared/report/risks.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { NAMED_RISKS, ONE_IN_200, USUAL_DEFAULTS } from "../../shared/scenarios/real-world/risk-laws.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { presetCorrelations } from "../../shared/study/real-world/preset-correlations.ts";
import { drive, valuing } from "../support/engine.ts";
import { problemsOf, readChanged, readText } from "../support/study.ts";
import { scenarioOf, valuedIn, withRisks } from "./struck.ts";

const PRESET = { "real_world.preset": "standard-formula" };
const APART = { dependence: { copula: "gaussian", correlations: {} } };
const { snapshot: company, warnings } = await readStudy("examples/internal-model/study.yaml", diskFiles);
const namesOf = (risks) => risks.map(({ name }) => name).sort();

/** Fund C's bonds, some with a credit step. */
const bonds = (column, ...cells) => ({
  "c-bonds.csv": [
    `id,nominal,coupon,term,book_value,credit_step,issuer,${column}`,
    "A,400000000,0.03,6,400000000,government,State,",
    `B,250000000,0.03,7,250000000,2,Acme,${cells[0] ?? ""}`,
    `C,150000000,0.04,4,150000000,3,,${cells[1] ?? ""}`,
  ].join("\n"),
});

describe("the preset", () => {
  test("gives a company 15 factors, says that it is a starting point, and is stated in full in the snapshot", async () => {
    expect(new EconomicModel(company).riskFactors).toHaveLength(15);
    expect(warnings.filter(({ message }) => message.includes("starting point"))).toHaveLength(1);
    expect((await readText(JSON.stringify(company))).snapshot).toEqual(company);
    expect(namesOf(allRisksOf(company).left_out)).toEqual(["counterparty_default", "implied_volatility", "inflation"]);
  });

  test("puts each factor's one year in 200 at the regulation's shock", () => {
    const apart = withRisks(company, APART);
    const yearAt = (name, side) => new EconomicModel(apart).risksIn(scenarioOf(apart, { [name]: side * ONE_IN_200 }));
    expect(yearAt("lapse", 1).lapse).toBeCloseTo(1.5, 3);
    expect(yearAt("mass_lapse", 1).massLapse).toBeCloseTo(0.4, 9);
    expect(yearAt("mortality", 1).mortality).toBeCloseTo(1.15, 3);
    expect(yearAt("longevity", -1).longevity).toBeCloseTo(0.8, 3);
    expect(yearAt("catastrophe", 1).excessDeaths).toBeCloseTo(0.0015, 9);
    expect(yearAt("expenses", 1).expenses).toBeCloseTo(1.1, 3);
    expect(Math.exp(yearAt("expenses", 1).expenseInflation)).toBeCloseTo(1.01, 5);
    expect(yearAt("operational", 1).operational).toBeCloseTo(0.0045, 9);
    expect(yearAt("USD", -1).currencies.get("USD")).toBeCloseTo(0.75, 3);
  });

  // The regulation's lapse shock also scales dynamic lapses, and strikes only the policies on which it costs.
  test("gives stand-alone capitals within 15% of the formula's losses, where all policies lose alike", async () => {
    const { savings } = company.funds;
    const { dynamic_lapse, model_points } = savings.liabilities;
    const liabilities = {
      ...savings.liabilities,
      dynamic_lapse: { ...dynamic_lapse, min: 0, max: 0 },
      model_points: model_points.slice(2, 5).map((point) => ({ ...point, reserve: 1.7 * point.reserve })),
    };
    const fund = { ...company, horizon: 20, funds: { savings: { ...savings, liabilities } } };
    const [{ losses }] = drive(standardFormula(fund, ["2016"], 1024), valuing(fund, 1)).regimes;
    const apart = withRisks(fund, APART);
    const cases = {
      spread: { spread: ONE_IN_200 },
      currency: { USD: -ONE_IN_200, GBP: -ONE_IN_200 },
      lapse_up: { lapse: ONE_IN_200 },
      lapse_mass: { mass_lapse: ONE_IN_200 },
      mortality: { mortality: ONE_IN_200 },
      catastrophe: { catastrophe: ONE_IN_200 },
      expenses: { expenses: ONE_IN_200 },
    };
    const scenarios = [{}, ...Object.values(cases)].map((scores) => scenarioOf(apart, scores));
    const [median, ...struck] = valuedIn(apart, scenarios, 1024).ownFunds;
    const ratios = Object.keys(cases).map((risk, i) => [risk, (median - struck[i]) / losses[risk]]);
    for (const [risk, ratio] of ratios) expect(Math.abs(ratio - 1), risk).toBeLessThan(0.15);
  });

  test("leaves alone what the study states, and gives no factor to which nothing is exposed", async () => {
    const stated = {
      "real_world.lapse": { volatility: "30%" },
      "real_world.spread": { volatility: { 2: "0.5%" } },
      "real_world.default": "off",
      "real_world.dependence": { copula: "student", degrees_of_freedom: 6, correlations: { "lapse/equity": 0 } },
    };
    const { real_world: laws } = (await readChanged({ ...PRESET, ...stated }, bonds("currency"))).snapshot;
    expect(laws).toMatchObject({ lapse: { volatility: 0.3 }, default: "off", dependence: { copula: "student" } });
    expect(laws.spread.volatility).toEqual({
      2: 0.005,
      3: [expect.any(Number), expect.any(Number), expect.any(Number)],
    });
    expect(laws.dependence.correlations).toMatchObject({ "lapse/equity": 0, "lapse/expenses": 0.5 });
    expect(laws.dependence.correlations).not.toHaveProperty("equity/lapse");
    for (const absent of ["longevity", "currencies", "government_spread"]) expect(laws).not.toHaveProperty(absent);
  });

  test("stays within reach of Heston's returns, and joins a named index as it does equity", async () => {
    const models = {
      "models.equity": { model: "heston", v0: 0.03, kappa: 1.2, theta: 0.035, nu: 0.9, rho: -0.7 },
      "models.indices": { world: { model: "black-scholes", volatility: 0.18 } },
      "models.dependence.correlations": { "equity/property": 0.4, "equity/world": 0.5, "property/world": 0.5 },
    };
    const { correlations } = (await readChanged({ ...PRESET, ...models }, bonds("currency"))).snapshot.real_world
      .dependence;
    expect(correlations["world/spread"]).toBe(-0.75);
    expect(correlations["equity/spread"]).toBeCloseTo(-0.75 * 0.68, 1);
  });

  test("has valid correlations at their full size, among any of its factors", () => {
    const all = ["credit", ...NAMED_RISKS.filter((name) => name !== "government_spread"), "CHF", "GBP", "USD"];
    const rules = new Rules("2016", "2025-12-31");
    const holds = (some) =>
      presetCorrelations(["equity", "property", ...some], { stated: { "equity/property": 0.75 } }, rules).scale === 1;
    fc.assert(fc.property(fc.subarray(all), holds), { numRuns: 200, seed: 1 });
  });
});

test("the risks covered and left out follow the study", async () => {
  const risksOf = async (laws) =>
    allRisksOf((await readChanged({ real_world: laws }, bonds("currency", "USD", "GBP"))).snapshot);
  const level = { volatility: 0.1 };
  const some = await risksOf({
    lapse: level,
    expenses: { volatility: 0 },
    spread: { volatility: { 2: 0.004 } },
    currencies: { USD: level },
  });
  expect(namesOf(some.covered)).toEqual(["currency", "equity", "lapse", "property", "rates", "spread"]);
  const left = ["concentration", "currency", "default", "expense", "mass_lapse", "mortality", "spread"];
  expect(namesOf(some.left_out)).toEqual(expect.arrayContaining(left));

  const named = await risksOf({ default: {} });
  expect(namesOf(named.covered)).toEqual(expect.arrayContaining(["concentration", "default"]));
  expect(riskWarnings(named).filter((warning) => warning.includes("large name"))).toEqual([
    expect.stringMatching(/large name: "C" \([^)]*\)\. /),
  ]);
});

test("rated lines that name their issuers default by name, but not in a snapshot stored without it", async () => {
  const read = (issuer) =>
    readStudy("examples/credit/study.yaml", {
      ...diskFiles,
      async read(file) {
        const text = Buffer.from(await diskFiles.read(file)).toString();
        if (!file.endsWith("bonds.csv")) return Buffer.from(text);
        return Buffer.from(
          text.replace(/^[^#\n].*$/gm, (row) => `${row},${row.startsWith("id,") ? "issuer" : issuer}`),
        );
      },
    });
  expect((await read("")).snapshot.real_world).not.toHaveProperty("default");
  const { snapshot } = await read("Acme");
  expect(snapshot.real_world.default).toEqual(USUAL_DEFAULTS);
  const stored = JSON.stringify(withRisks(snapshot, { default: undefined }));
  expect((await readText(stored)).snapshot.real_world).not.toHaveProperty("default");
});

const gaussian = (correlations) => ({ copula: "gaussian", correlations });
const level = { volatility: 0.1 };
const PAIRS = "real_world.dependence.correlations";

test.each([
  [
    PAIRS,
    /Those among equity, lapse, expenses contradict each other.*Scaled down, they hold as/,
    {
      lapse: level,
      mortality: level,
      expenses: level,
      dependence: gaussian({
        "equity/lapse": 0.9,
        "lapse/expenses": 0.9,
        "equity/expenses": -0.9,
        "rates/mortality": 0.1,
      }),
    },
  ],
  [`${PAIRS}.equity/lapse`, /has no lapse.*Add real_world.lapse/, { dependence: gaussian({ "equity/lapse": 0.2 }) }],
  [`${PAIRS}.equity/lapses`, /equity\/lapse/, { lapse: level, dependence: gaussian({ "equity/lapses": 0.2 }) }],
  [
    "real_world.dependence.factors",
    /Add models.credit/,
    { dependence: { copula: "clayton", factors: ["equity", "credit"], theta: 1 } },
  ],
  ["real_world.currencies.EUR", /own currency/, { currencies: { EUR: level } }],
  ["real_world.currencies.equity", /not a currency code/, { currencies: { equity: level } }],
  ["real_world.lapse.volatility", /25%/, { lapse: { volatility: 25 } }],
  ["real_world.spread.volatility.7", /./, { spread: { volatility: { 7: 0.01 } } }],
  ["real_world.mass_lapse.share", /missing/, { mass_lapse: {} }],
])("%s is refused plainly", async (key, words, real_world) => {
  const problems = await problemsOf(readChanged({ real_world }));
  const errors = problems.filter((problem) => !problem.warning && !problem.message.includes("but none"));
  expect(errors.map((problem) => problem.key)).toEqual([key]);
  expect(`${errors[0].message} ${errors[0].remedy}`).toMatch(words);
});

test("a life factor's correlation is sent from the pricing models to the real-world year", async () => {
  const changes = { "real_world.lapse": level, "models.dependence.correlations": { "equity/lapse": 0.2 } };
  const [problem] = await problemsOf(readChanged(changes));
  expect(problem.remedy).toBe("Move the pair to real_world.dependence.");
});
