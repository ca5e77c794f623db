import { expect, test } from "vitest";
import { zeroCouponPrice } from "../../shared/scenarios/short-rate/dynamics.ts";
import { LMM } from "../scenarios/economies.ts";
import { problemsOf, readChanged, readText } from "../support/study.ts";

const VASICEK = { model: "vasicek", mean_reversion: 0.15, long_term_rate: 0.04, volatility: 0.012 };
const CIR = { ...VASICEK, model: "cir", volatility: 0.06 };
const INNER = { ...CIR, initial_rate: 0.03 };
const MERTON = { model: "merton", drift: 0.08, volatility: 0.14, jump_intensity: 2, jump_volatility: 0.1 };
const KOU = {
  model: "kou",
  drift: 0.06,
  volatility: 0.1,
  jump_intensity: 1,
  up_probability: 0.4,
  up_rate: 20,
  down_rate: 15,
};
const CLAYTON = { copula: "clayton", factors: ["rates", "equity", "property"], theta: 1 };
const NEGATIVE = {
  "c-curve.csv": `maturity,rate\n${Array.from({ length: 150 }, (_, i) => `${i + 1},-0.004`).join("\n")}`,
};

test("a study with every kind of model is read, on the model's own curve, and its snapshot is read back", async () => {
  const { snapshot, warnings } = await readChanged({
    curve: { implied: true },
    "models.rates": { ...INNER, price_of_risk: -0.2, shifted: false },
    real_world: { rates: CIR, equity: { ...MERTON, model: "Merton", drift: "8%" }, property: KOU, dependence: CLAYTON },
  });
  expect(warnings).toEqual([]);
  expect(snapshot.real_world.equity).toEqual({ ...MERTON, jump_mean: 0 });
  expect((1 + snapshot.curve.rates[29]) ** -30).toBeCloseTo(zeroCouponPrice(snapshot.models.rates, 0.03, 30), 13);
  expect((await readText(JSON.stringify(snapshot))).snapshot).toEqual(snapshot);
});

test.each([
  ["models.equity.model", "under real_world.equity", { "models.equity": MERTON }],
  ["models.property.model", "under real_world.property", { "models.property": KOU }],
  ["models.dependence.copula", "under real_world.dependence", { "models.dependence": CLAYTON }],
  ["models.rates.shifted", "implied: true", { "models.rates": { ...INNER, shifted: false } }],
  ["models.rates.long_term_rate", "stays there", { "models.rates": { ...INNER, long_term_rate: 0 } }],
  ["models.rates.price_of_risk", "more than -2.5", { "models.rates": { ...INNER, price_of_risk: -3 } }],
  [
    "models.rates.mean_reversion",
    "out of range",
    { "models.rates": { model: "ho-lee", volatility: 0.01, mean_reversion: 0.1 } },
  ],
  ["curve.implied", "implies no curve", { curve: { implied: true } }],
  ["curve.file", "no other key", { "curve.implied": true, "models.rates": INNER }],
  [
    "curve.implied",
    "-year rate is",
    { curve: { implied: true }, "models.rates": { ...VASICEK, mean_reversion: 0, initial_rate: 0 } },
  ],
  ["real_world.rates", "has no volatility", { "real_world.rates": VASICEK, "models.rates.volatility": 0 }],
  [
    "real_world.rates",
    "market model stops",
    { "real_world.rates": { ...VASICEK, volatility: 0.02 }, "models.rates": LMM },
  ],
  ["real_world.rates", "initial_rate", { "real_world.rates": CIR }, NEGATIVE],
  ["real_world.equity.model", "missing", { "real_world.equity": { drift: 0.05, volatility: 0.2 } }],
  ["real_world.equity.risk_premium", "not known", { "real_world.equity": { ...MERTON, risk_premium: 0.04 } }],
  ["real_world.equity.volatility", "out of range", { "real_world.equity": { ...MERTON, volatility: 0 } }],
  ["real_world.equity", "mean return", { "real_world.equity": { ...MERTON, jump_intensity: 1000 } }],
  ["real_world.dependence.theta", "out of range", { "real_world.dependence": { ...CLAYTON, theta: -0.5 } }],
  [
    "real_world.dependence.factors[3]",
    "twice",
    { "real_world.dependence": { ...CLAYTON, factors: [...CLAYTON.factors, "rates"] } },
  ],
  [
    "real_world.dependence.correlations",
    "positive semi-definite",
    {
      "real_world.dependence": {
        copula: "gaussian",
        correlations: { "rates/equity": 0.9, "rates/property": 0.9, "equity/property": -0.9 },
      },
    },
  ],
])("%s is refused: %s", async (key, words, changes, tables = {}) => {
  const problems = await problemsOf(readChanged(changes, tables));
  expect(problems.map((problem) => problem.key)).toEqual([key]);
  expect(`${problems[0].message} ${problems[0].remedy}`).toContain(words);
});

test.each([
  ["none in the real-world year", { "real_world.dependence": { ...CLAYTON, factors: ["rates", "equity"] } }],
  [
    "risk-neutral in the real-world year too",
    { "models.rates": { ...INNER, price_of_risk: 0.1 }, "real_world.rates": undefined },
  ],
  ["The mean return is", { "real_world.equity": { ...MERTON, jump_mean: -0.2 } }],
])("a doubtful study is warned about: %s", async (words, changes) => {
  expect((await readChanged(changes)).warnings[0].message).toContain(words);
});
