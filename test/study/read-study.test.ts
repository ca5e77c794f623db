import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bookAssets, shareholderCapital } from "../../shared/fund/portfolio.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { caseText, problemsOf, readChanged, readText } from "../support/study.ts";

const LAPSE = "liabilities.dynamic_lapse";
const CORRELATIONS = "models.dependence.correlations";
const NO_PROPERTY = { "models.property": undefined, "real_world.property": undefined, [CORRELATIONS]: {} };
const cap = (term) => ({ notional: 1e6, strike: 0.05, term, reference_term: 5, book_value: 1000 });
const edited = (from, to) => readText(caseText("c.yaml").replace(from, to));

describe("a valid study", () => {
  test("has its tables read in, and each file listed with its hash", async () => {
    const { snapshot, inputs } = await readStudy("test/cases/a1.yaml", diskFiles);
    expect(snapshot.assets.bonds[0]).toEqual({
      id: "GOV1",
      nominal: 52.2e6,
      coupon: 0.039,
      term: 1,
      book_value: 52.2e6,
    });
    expect(snapshot.curve.rates).toEqual(Array(150).fill(0.043));
    expect(snapshot.liabilities.mortality.lx.slice(0, 2)).toEqual([100000, 99511]);
    const files = ["a1.yaml", "flat-curve.csv", "bonds-a1.csv", "th00-02.csv", "model-points.csv"];
    expect(inputs).toEqual(
      files.map((file) => ({ file, sha256: createHash("sha256").update(caseText(file)).digest("hex") })),
    );
  });

  const funds = readdirSync("examples").filter((name) => name !== "programme");
  test.each(funds)("is the example %s, whose only warnings are flags of a fair fit", async (name) => {
    const { snapshot, warnings } = await readStudy(`examples/${name}/study.yaml`, diskFiles);
    const flags = [];
    JSON.stringify(snapshot.calibration, (key, value) => (key === "flags" ? flags.push(...value) : value));
    const others = warnings.filter(({ message }) => !flags.includes(message)).map(({ key }) => key);
    expect(others).toEqual(name === "internal-model" ? ["real_world.preset"] : []);
    expect(flags.join()).not.toMatch(/poor|still improving|Left out/);
  });

  test.each(["a1", "a2", "b1", "b2"])("is the example %s, which equals the tested case", async (name) => {
    const example = await readStudy(`examples/${name}/study.yaml`, diskFiles);
    expect(example.snapshot).toEqual((await readStudy(`test/cases/${name}.yaml`, diskFiles)).snapshot);
  });

  test("is the euro fund, whose book assets are about 3% above its reserves", async () => {
    const { snapshot } = await readStudy("examples/euro-fund/study.yaml", diskFiles);
    const capital = shareholderCapital(snapshot);
    expect(capital / (bookAssets(snapshot) - capital)).toBeCloseTo(0.03, 2);
  });

  test("may leave out what the fund does not have", async () => {
    const absent = [
      "assets.cash",
      "assets.bonds",
      "assets.equity",
      "assets.property",
      "real_world",
      "management.allocation",
    ];
    absent.push(...["expenses", "profit_sharing_reserve", "capitalisation_reserve"].map((key) => `liabilities.${key}`));
    const changes = Object.fromEntries(absent.map((key) => [key, undefined]));
    const { snapshot } = await readChanged({ ...changes, "models.dependence": {}, simulation: { seed: 7 } });
    expect(snapshot.assets).toStrictEqual({ cash: 0, bonds: [], caps: [] });
    expect(snapshot.real_world).toStrictEqual({});
    expect(snapshot.simulation).toStrictEqual({ seed: 7 });
    expect(snapshot.models.dependence).toEqual({ copula: "gaussian", correlations: {} });
    expect(snapshot.management.allocation).toEqual({ equity: [0, 1], property: [0, 1], cash: [0, 1] });
    expect(snapshot.liabilities).toMatchObject({
      expenses: { of_reserve: 0, per_policy: 0 },
      profit_sharing_reserve: Array(8).fill(0),
      capitalisation_reserve: 0,
    });
  });

  test.each([
    { "models.rates.volatility": 0, "models.equity.volatility": 0, "models.rates.mean_reversion": 0 },
    { "models.rates.mean_reversion": 1e-9, horizon: 1 },
    { horizon: 100, "assets.caps": [cap(100)] },
    { "assets.cash": -2e9, "management.target_rate.initial": -0.01, "models.inflation.rate": -0.01 },
    { "liabilities.structural_lapse": [1], tax: { corporate_rate: 0, social_levy: 0 } },
    { [CORRELATIONS]: { "equity/rates": -1, "rates/property": 1, "equity/property": -1 } },
    { [LAPSE]: { reference_term: 1, alpha: 0.5, beta: 0, gamma: 0, delta: -0.5, min: 0, max: 0 } },
    { [`${LAPSE}.min`]: 0, [`${LAPSE}.delta`]: 0.01, [`${LAPSE}.beta`]: 0.01, [`${LAPSE}.max`]: 1 },
    { "management.allocation": { equity: [0.1, 0.1], property: [0.2, 1], cash: [0.7, 0.7] } },
    { "management.profit_sharing.financial_share": 1, "management.profit_sharing.shareholder_support": 0 },
    {
      ...NO_PROPERTY,
      "assets.property": { market_value: 0, book_value: 0 },
      "management.allocation.property": [0, 0.1],
    },
  ])("may be extreme: %j", async (changes) => {
    const { warnings } = await readChanged(changes);
    expect(warnings.filter(({ message }) => !message.includes("exceed the assets"))).toEqual([]);
  });

  test.each(["3.9%", "3,9 %", "0,039"])("may write 0.039 as %s", async (rate) => {
    expect((await readChanged({ "models.inflation.rate": rate })).snapshot.models.inflation.rate).toBe(0.039);
  });

  test.each(["31/12/2024", "12/31/2024", "31.12.2024", "2024/12/31", 20241231, "31 décembre 2024", "Dec 31, 2024"])(
    "may write its date as %s",
    async (date) => {
      expect((await readChanged({ valuation_date: date })).snapshot.valuation_date).toBe("2024-12-31");
    },
  );

  test("may leave out the space after a comma where no decimal comma is possible", async () => {
    const { snapshot } = await edited(/structural_lapse: .*/, "structural_lapse: [0,0,0.5, 1]");
    expect(snapshot.liabilities.structural_lapse).toEqual([0, 0, 0.5, 1]);
  });

  test("may use anchors, merge keys and no-break spaces", async () => {
    const text = caseText("c.yaml")
      .replace("equity: { model", "equity: &price { model")
      .replace("property: { model: black-scholes,", "property: { <<: *price,")
      .replace("horizon: ", "horizon:\u00a0");
    expect((await readText(text)).snapshot).toEqual((await readChanged()).snapshot);
  });

  test.each([
    [{ "models.inflation.rate": 0.39 }, /0.39 means 39%/],
    [{ [`${LAPSE}.min`]: 0.05 }, /Lapses rise/],
  ])("is warned about for %j", async (changes, message) => {
    const { warnings } = await readChanged(changes);
    expect(warnings).toMatchObject([{ key: Object.keys(changes)[0], message: expect.stringMatching(message) }]);
  });

  test("is warned that 500.000 is five hundred", async () => {
    expect((await edited("30000000", "500.000")).warnings).toMatchObject([{ message: "500.000 is read as 500." }]);
  });
});

describe("a study is refused, at the key at fault,", () => {
  test.each([
    ["models.rates.volatilty", 0.01, /Did you mean volatility\?/],
    ["models.rates.model", "hull-wite", /Did you mean hull-white\?/],
    ["models.rates.volatility", 0.8, /write 0.008 or 0.8%/],
    ["models.equity.volatility", 18, /write 0.18 or 18%/],
    ["management.target_rate.initial", 3.9, /write 0.039 or 3.9%/],
    ["tax.corporate_rate", Number.NaN, /not a finite number/],
    ["assets.cash", Number.POSITIVE_INFINITY, /not a finite number/],
    ["assets.cash", "30,000", /ambiguous/],
    ["assets.cash", "30.000 €", /ambiguous/],
    ["assets.cash", "5%", /cannot be in %/],
    ["assets.cash", null, /no value/],
    ["assets.cash", true, /not a number/],
    ["assets.caps", {}, /not a list/],
    ["horizon", 20.5, /not a whole number/],
    ["horizon", 101, /from 1 to 100/],
    ["horizon", undefined, /missing/],
    ["tax", undefined, /missing.*corporate_rate, social_levy/],
    ["format", 2, /upgrade nestcap/],
    ["valuation_date", "03/04/2025", /ambiguous.*YYYY-MM-DD/],
    ["valuation_date", "2025-02-30", /not a date/],
    ["curve", {}, /one of file, eiopa/],
    ["curve.volatility_adjustment", true, /eiopa instead of file/],
    ["assets.bonds", "nowhere.csv", /does not exist/],
    ["simulation.outer", 3, /from 20 to/],
    ["liabilities.structural_lapse", [], /at least one/],
    ["liabilities.profit_sharing_reserve", [1, 2], /2 entries.*eight/],
    ["management.allocation.cash", [0.1], /least and the greatest/],
    ["management.allocation.cash", [0.2, 0.1], /over the maximum/],
    ["management.allocation", { equity: [0.6, 1], cash: [0.5, 1] }, /110%/],
    ["management.profit_sharing.reserve_corridor", [0.2, 0.1], /over the maximum/],
    ["management.profit_sharing.shareholder_support", "all", /or unlimited/],
    [`${LAPSE}.beta`, 0.02, /over gamma/],
    [`${LAPSE}.alpha`, -0.01, /max would never apply/],
    [`${LAPSE}.gamma`, 0.03, /min would never apply/],
    [`${CORRELATIONS}.equity/rates`, 0.15, /already given/],
    [`${CORRELATIONS}.rate/equity`, 0.15, /Did you mean rates\/equity/],
    [`${CORRELATIONS}.rates/rates`, 1, /not a pair/],
    [`${CORRELATIONS}.rates/equity`, 1.1, /allowed -100% to 100%/],
  ])("when %s is %j", async (key, value, words) => {
    const problems = await problemsOf(readChanged({ [key]: value }));
    expect(problems).toMatchObject([{ key }]);
    expect(`${problems[0].message} ${problems[0].remedy}`).toMatch(words);
  });

  test("wherever it names a risk factor that has no model", async () => {
    const problems = await problemsOf(readChanged({ "models.property": undefined }));
    expect(problems.map(({ key }) => key)).toEqual([
      `${CORRELATIONS}.rates/property`,
      `${CORRELATIONS}.equity/property`,
      "real_world.property",
      "assets.property",
      "management.allocation.property",
    ]);
  });

  test("when the curve is one year short of the horizon plus the longest term", async () => {
    await readChanged({ horizon: 100, "management.new_bond_term": 50 });
    const problems = await problemsOf(readChanged({ horizon: 100, "management.new_bond_term": 51 }));
    expect(problems).toMatchObject([{ key: "curve", remedy: expect.stringContaining("151 years") }]);
  });

  test("when its correlations are impossible, with the nearest ones, which can be pasted in", async () => {
    // The example of Higham (2002), Computing the nearest correlation matrix: 0.7607, 0.1573, 0.7607.
    const [{ key, remedy }] = await problemsOf(
      readChanged({ [CORRELATIONS]: { "rates/equity": 1, "equity/property": 1 } }),
    );
    expect(key).toBe(CORRELATIONS);
    const { snapshot } = await edited(/correlations: .*/, `correlations: ${remedy.match(/\{.*\}/)[0]}`);
    expect(Object.values(snapshot.models.dependence.correlations)).toEqual(
      [0.7607, 0.1573, 0.7607].map((x) => expect.closeTo(x, 3)),
    );
  });

  test("with the problems of its keys, its tables and the checks across them in one list", async () => {
    const text = caseText("b1.yaml").replace("horizon: 20", "horizon: 2").replace("smoothing", "smothing");
    const problems = await problemsOf(
      readText(text, {
        "flat-curve.csv": "maturity,rate\n1,0.04\n2,4.3\n",
        "bonds-b1.csv": "id,nominal,term,book_value\nA,1,5,1\nA,1,5,1\n",
      }),
    );
    expect(problems.map(({ file, row, column, key }) => `${file}:${row} ${column ?? key}`)).toEqual([
      "study.yaml:6 curve",
      "study.yaml:21 assets.caps[0].term",
      "study.yaml:35 management.target_rate.smoothing",
      "study.yaml:35 management.target_rate.smothing",
      "flat-curve.csv:3 rate",
      "bonds-b1.csv:1 coupon",
      "bonds-b1.csv:3 id",
    ]);
  });
});

describe("YAML is refused, with its line,", () => {
  test.each([
    ["for a key given twice", "horizon: 40", "horizon: 40\nhorizon: 30", 5, /twice/],
    ["for a tab", "  file: c-curve", "\tfile: c-curve", 7, /Tabs/],
    ["for a tag", "horizon: 40", "horizon: !years 40", 4, /tag/],
    ["for a key that JavaScript reserves", "horizon: 40", "horizon: 40\n__proto__: 1", 5, /not known/],
    ["for a decimal comma in a list", /structural_lapse: .*/, "structural_lapse: [0,01]", 32, /read as two/],
    ["for a decimal comma in a percentage", /structural_lapse: .*/, "structural_lapse: [0,5%, 1%]", 32, /read as two/],
  ])("%s", async (_, from, to, row, message) => {
    expect((await problemsOf(edited(from, to)))[0]).toMatchObject({ row, message: expect.stringMatching(message) });
  });
});

describe("a file is refused when it", () => {
  const level = (i) =>
    `k${i}: &k${i} [${Array(9)
      .fill(i === 0 ? "x" : `*k${i - 1}`)
      .join(", ")}]`;
  test.each([
    ["is empty", "", /no study/],
    ["is a table", "age,lx\n0,100\n", /no study/],
    ["expands to billions of values", Array.from({ length: 12 }, (_, i) => level(i)).join("\n"), /alias|expands/],
    ["holds itself", "models: &a [*a]", /alias|expands/],
    ["nests without end", `a: ${"[".repeat(50_000)}`, /32 levels/],
    ["is too large for a study", `name: ${"x".repeat(300_000)}`, /256 KB/],
  ])("%s", async (_, text, message) => {
    expect((await problemsOf(readText(text)))[0].message).toMatch(message);
  });

  test.each([
    ["is missing", "test/cases/a1.yml", 1e6, /does not exist. Did you mean a1.yaml/],
    ["is a folder", "test/cases", 1e6, /a folder/],
    ["is over its limit", "test/cases/a1.yaml", 1024, /2 KB, over the limit of 1 KB/],
  ])("%s", async (_, path, limit, message) => {
    await expect(diskFiles.read(path, limit)).rejects.toThrow(message);
  });
});

describe("a stored snapshot", () => {
  test.each([3, 1500, 5000])("with %i model points comes back byte for byte", async (count) => {
    const [header] = caseText("model-points.csv").split("\n");
    const points = Array.from({ length: count }, (_, i) => `n°\u00a0${i},1.5,40,1,${1000 / (i + 3)},-0,1e-9,0.02`);
    const tables = { "c-model-points.csv": [header, ...points].join("\n") };
    const { snapshot } = await readChanged({ "assets.caps": [cap(3)], simulation: { threads: 2 } }, tables);
    const stored = await readText(JSON.stringify(snapshot));
    expect(stored.snapshot).toStrictEqual(snapshot);
    expect(JSON.stringify(stored.snapshot)).toBe(JSON.stringify(snapshot));
  });

  test("is refused for a key given twice", async () => {
    const stored = JSON.stringify((await readChanged()).snapshot);
    await expect(readText(stored.replace("{", '{"horizon":5,'))).rejects.toThrow(/given twice/);
  });

  test("gets the checks of a study", async () => {
    const { snapshot } = await readChanged();
    snapshot.assets.bonds[2].coupon = 3.9;
    snapshot.liabilities.mortality.lx[5] = 1e6;
    snapshot.curve.rates.length = 30;
    const problems = await problemsOf(readText(JSON.stringify(snapshot, null, 2)));
    expect(problems.map(({ key }) => key)).toEqual(["assets.bonds[2].coupon", "curve", "liabilities.mortality.lx[5]"]);
  });
});
