import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { premiumLaw } from "../../shared/market/credit/premium.ts";
import { spreadCurves } from "../../shared/market/credit/spreads.ts";
import { chiSquareOfScore } from "../../shared/numerics/chi-square.ts";
import { inverseNormal } from "../../shared/numerics/normal.ts";
import { problemsOf, readChanged, readText } from "../support/study.ts";
import { CHAIN, HISTORICAL, PREMIUM, QUOTES, RATINGS, RECOVERY } from "./published.ts";

const BONDS = "id,nominal,coupon,term,book_value,rating,market_value";
const TABLES = {
  "transitions.csv": readFileSync("examples/credit/transitions.csv"),
  "spreads.csv": readFileSync("examples/credit/spreads.csv"),
  "c-bonds.csv": `${BONDS}\nG,100,0.03,5,100,,\nR,100,0.04,5,100,bbb,99\nS,100,0.04,7,100,A,`,
  "linkers.csv": "id,nominal,coupon,term,book_value,index_ratio\nL,100,0.01,10,110,1.1",
};
const COMMON = { model: "jlt", transitions: "transitions.csv", recovery: RECOVERY };
const STATED = { ...COMMON, ...PREMIUM };
const FITTED = {
  ...COMMON,
  quotes: { file: "spreads.csv", date: "2025-12-31", unit: "bp" },
  anchors: { alpha: HISTORICAL.alpha, sigma: HISTORICAL.sigma, pi0: 2.039 },
};

const read = (credit, changes = {}, tables = {}) =>
  readChanged(
    { valuation_date: "2025-12-31", "models.credit": structuredClone(credit), ...changes },
    { ...TABLES, ...tables },
  );
const messages = (problems) => problems.map(({ message }) => message).join("\n");

test("the published inputs give the published premium within 0.002", async () => {
  const { snapshot, warnings } = await read(FITTED);
  for (const name in PREMIUM) expect(Math.abs(snapshot.models.credit[name] - PREMIUM[name])).toBeLessThan(0.002);
  expect(1e4 * snapshot.calibration.credit.quotes.rms_error).toBeCloseTo(34.3, 1);
  expect(messages(warnings)).toContain("The fit is loose");
});

test("a list of spreads in any order and with units in its cells is the same as a matrix", async () => {
  const rows = QUOTES.map(({ rating, term, spread }) => `${(1e4 * spread).toFixed(2)} bp;${term}Y;${rating}`);
  const list = { "spreads.csv": ["Spread;Term;Rating", ...rows.reverse()].join("\n") };
  const { snapshot } = await read(FITTED, { "models.credit.quotes.unit": undefined }, list);
  expect(snapshot).toEqual((await read(FITTED)).snapshot);
});

test("a bond's rating takes the model's spelling, and an empty cell leaves no key", async () => {
  const { bonds } = (await read(STATED)).snapshot.assets;
  expect(bonds.map(({ id, nominal, coupon, term, book_value, ...rest }) => rest)).toStrictEqual([
    {},
    { rating: "BBB", market_value: 99 },
    { rating: "A" },
  ]);
});

test("numbered ratings take the study's names", async () => {
  const numbered = { "transitions.csv": "0,1,2\n0.9,0.09,0.01\n0.05,0.85,0.1\n0,0,1" };
  const { snapshot } = await read({ ...STATED, ratings: ["A", "BBB"] }, {}, numbered);
  expect(snapshot.models.credit.ratings).toEqual(["A", "BBB"]);
});

test("a past spread gives the anchor of sigma", async () => {
  const truth = { alpha: 0.2, mu: 4, sigma: 0.6, pi0: 4 };
  const { scale, freedom, kept } = premiumLaw(truth, 10);
  const quantile = chiSquareOfScore(freedom, (kept * truth.pi0) / scale);
  const curves = spreadCurves(CHAIN, RECOVERY);
  const rows = Array.from({ length: 1000 }, (_, day) => {
    const pi0 = scale * quantile(inverseNormal((day + 0.5) / 1000));
    return `${new Date(Date.UTC(2020, 0, day)).toISOString().slice(0, 10)},${1e4 * curves({ ...truth, pi0 }, 5)[1]}`;
  });
  const history = { file: "past.csv", column: "aa", unit: "bp", rating: "AA", term: 5 };
  const past = { "past.csv": ["date,aa", ...rows].join("\n") };
  const { snapshot } = await read({ ...FITTED, anchors: { alpha: truth.alpha }, history }, {}, past);
  const { anchors } = snapshot.calibration.credit.quotes;
  expect(anchors.sigma).toBeCloseTo(truth.sigma, 2);
  expect(anchors.pi0).toBeCloseTo(2.016, 3);
  expect((await readText(JSON.stringify(snapshot))).snapshot).toEqual(snapshot);
});

describe("a snapshot with credit and indexation", () => {
  const everything = {
    "real_world.credit": { drift: 0.2 },
    "models.inflation": { model: "constant", rate: 0.02 },
    "models.dependence.correlations.credit/equity": -0.4,
    "assets.linkers": "linkers.csv",
    "liabilities.expenses.indexed_of_reserve": "0.1%",
    "liabilities.inflation_lapse": { initial: 0.02, smoothing: 0.5, inflation: [0.02, 0.05], add_on: [0, 0.03] },
    "management.new_rated_bonds": [{ share: 0.5, rating: "A", term: 8, coupon: 0.04 }],
    "management.new_linkers": { share: 0.5, term: 10 },
    "management.competitor_spread": { weight: 0.5, level: 0.01 },
  };

  test("is read back as it is", async () => {
    const { snapshot } = await read(FITTED, everything);
    expect(snapshot.real_world.credit).toEqual({ migration_speed: 1, drift: 0.2 });
    expect(snapshot.management.competitor_spread.term).toBe(10);
    expect((await readText(JSON.stringify(snapshot))).snapshot).toEqual(snapshot);
  });

  test("is refused if its modes are no generator's", async () => {
    const { snapshot } = await read(STATED);
    snapshot.models.credit.eigenvalues.reverse();
    expect(messages(await problemsOf(readText(JSON.stringify(snapshot))))).toContain("not those of a generator");
  });
});

test("a spread that implies a default probability over 1 is refused at its cell", async () => {
  const [problem] = await problemsOf(read(FITTED, {}, { "spreads.csv": "rating,5,15\nA,80,190\nCCC,990,700" }));
  expect(problem).toMatchObject({ file: "spreads.csv", row: 3, column: "15" });
  // (1 − e^(−1.05))/0.622, and −ln 0.378/15
  expect(problem.message).toContain("default probability of 1.045, over 1");
  expect(problem.remedy).toContain("at most 648.57 bp");
});

test("a matrix with no valid generator is refused, with its file", async () => {
  const problems = await problemsOf(read(STATED, {}, { "transitions.csv": "from,A,BBB,D\nA,30,69,1\nBBB,69,29,2" }));
  expect(problems).toMatchObject([{ file: "transitions.csv", message: expect.stringContaining("no valid generator") }]);
});

const bought = (line) => ({
  "management.new_rated_bonds": [{ share: 0.5, rating: "A", term: 8, coupon: 0.04, ...line }],
});
const lapse = (law) => ({ "liabilities.inflation_lapse": { initial: 0.02, smoothing: 0.5, ...law } });
const bond = (cells) => ({ "c-bonds.csv": `${BONDS}\nR,100,0.04,5,100,${cells}` });

test.each(
  [
    ["Credit has no model", undefined, bought()],
    ["hardly tell sigma", { ...FITTED, anchors: { alpha: 0.2 } }],
    ["sigma is stated too", { ...FITTED, sigma: 0.5 }],
    ["Every parameter is stated too", { ...FITTED, ...PREMIUM }],
    ["The spread has no unit", FITTED, { "models.credit.quotes.unit": undefined }],
    ["A at 5 years is already on row 2", FITTED, {}, { "spreads.csv": "rating,term,spread\nA,5,80\nA,5,81" }],
    ["The matrix has 7 ratings, and the list 1", { ...STATED, ratings: ["A"] }],
    ["CCC has another place", { ...STATED, ratings: RATINGS.toReversed() }],
    ["defaults more often than the last", STATED, {}, { "transitions.csv": "from,Low,Top,D\nLow,85,5,10\nTop,9,90,1" }],
    ["independent of risk-free rates", STATED, { "models.dependence.correlations.credit/rates": 0.1 }],
    ["Constant inflation has no correlation", STATED, { "models.dependence.correlations.equity/inflation": 0.1 }],
    ["cannot all hold", STATED, { "models.dependence.correlations": { "rates/equity": 0.8, "equity/credit": 0.8 } }],
    ["takes the mean premium to 0", STATED, { "real_world.credit.drift": -4 }],
    ["takes no drift", { ...STATED, defaults: "deterministic" }, { "real_world.credit.drift": 1 }],
    ["Only stochastic inflation takes a drift", STATED, { "real_world.inflation.drift": 0.01 }],
    ['"A-1" is not a rating', STATED, {}, bond("A-1,")],
    ["No spread within ±100% reprices", STATED, {}, bond("A,1e6")],
    ["No rating has so wide a spread", STATED, { "management.competitor_spread": { weight: 1, level: 0.1 } }],
    ['"Z" is not a rating', STATED, bought({ rating: "Z" })],
    ["add up to 110%", STATED, { ...bought(), "management.new_linkers": { share: 0.6, term: 5 } }],
    ["the term of new rated bonds", STATED, bought({ term: 150 })],
    ["neither a rating nor a level", STATED, { "management.competitor_spread.weight": 1 }],
    [
      "follows inflation, which has no model",
      STATED,
      { "models.inflation": undefined, "assets.linkers": "linkers.csv" },
    ],
    ["does not rise", STATED, lapse({ inflation: [0.03, 0.02], add_on: [0, 0] })],
    ["2 knots and 1 add-ons", STATED, lapse({ inflation: [0.02, 0.03], add_on: [0] })],
  ].map(([words, ...study]) => [words, study]),
)("a study is refused with the words: %s", async (words, study) => {
  expect(messages(await problemsOf(read(...study)))).toContain(words);
});

test.each([
  ["leaves out single-name risk", [{ ...STATED, defaults: "total" }]],
  ["lets some value leak", [{ ...STATED, migration: "expected" }]],
  ["bp from the A curve", [STATED, {}, bond("A,50")]],
  ["has no effect", [STATED, {}, bond(",")]],
])("a study is warned with the words: %s", async (words, study) => {
  expect(messages((await read(...study)).warnings)).toContain(words);
  expect(messages((await read(STATED)).warnings)).not.toContain(words);
});

test("a notched rating takes the model's letters, with or without a rule", async () => {
  const tables = { "c-bonds.csv": `${BONDS}\nR,100,0.04,5,100,BBB+,99\nS,100,0.04,5,100,NR,99` };
  const plain = await read(STATED, {}, tables);
  expect(plain.snapshot.assets.bonds.map(({ rating }) => rating)).toEqual(["BBB", undefined]);
  const columns = { rating: { column: "rating", values: { "BBB+": "BBB", NR: "" } } };
  const { snapshot } = await read(STATED, { "assets.bonds": { file: "c-bonds.csv", columns } }, tables);
  expect(snapshot.assets.bonds.map(({ rating }) => rating)).toEqual(["BBB", undefined]);
});
