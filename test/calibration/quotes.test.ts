import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeProblem, InputError } from "../../shared/errors.ts";
import { problemsOf, readChanged, readText } from "../support/study.ts";
import { workbook } from "../support/study-workbook.ts";

const flat = (rate) => `maturity,rate\n${Array.from({ length: 150 }, (_, i) => `${i + 1},${rate}\n`).join("")}`;
const LIST = "expiry,tenor,volatility\n1,5,65\n1,10,66.5\n5,5,70\n5,10,68\n";
const KEYS = { file: "q.csv", date: "2024-12-31", instrument: "swaption", convention: "normal", unit: "bp" };

/** Fund C on a flat curve, with its rates fitted to `table`. */
function read(table, keys = {}, model = { model: "hull-white" }, rate = 0.02) {
  const changes = { "models.rates": { ...model, quotes: { ...KEYS, ...keys } }, "curve.file": "flat.csv" };
  return readChanged(changes, { "q.csv": table, "flat.csv": flat(rate) });
}
const fitOf = async (...given) => (await read(...given)).snapshot.calibration.rates;
const annuity = (expiry, tenor) => (1.02 ** -expiry * (1 - 1.02 ** -tenor)) / 0.02;
const HELD = { model: "hull-white", mean_reversion: 0.05 };

describe("a quote's target", () => {
  test("is A·σ·√(T/2π) for a normal volatility at the money", async () => {
    const { price, strike } = (await fitOf(LIST)).instruments[3];
    expect(strike).toBeCloseTo(0.02, 14);
    expect(price).toBeCloseTo(annuity(5, 10) * 0.0068 * Math.sqrt(5 / (2 * Math.PI)), 14);
  });

  test("is the reference caplet for a shifted Black volatility, and the same as plain Black when both rise", async () => {
    const keys = { instrument: "caplet", convention: "shifted-black", shift: "2%", unit: "percent" };
    const shifted = await fitOf("expiry,strike,volatility\n5,2%,15\n", keys, HELD);
    expect(shifted.instruments[0].price).toBeCloseTo(0.0047305686, 10);
    const plain = await fitOf("expiry,volatility\n5,15\n", { ...keys, convention: "black", shift: undefined }, HELD);
    expect(plain.instruments[0].price).toBeCloseTo(0.0047305686 / 2, 10);
  });

  test("is the price itself, from which the reference volatility of Hull-White comes back", async () => {
    const { snapshot } = await read(
      "expiry,tenor,strike,type,price\n5,5,2%,Payer,305.398883\n",
      { convention: "price" },
      HELD,
    );
    expect(snapshot.models.rates.volatility).toBeCloseTo(0.01, 9);
  });

  test("is a cap's caplets from year 1, at one volatility", async () => {
    const [cap] = (await fitOf("maturity,ATM\n3Y,60\n", { instrument: "cap" }, HELD)).instruments;
    expect(cap.price).toBeCloseTo((0.006 * (1.02 ** -2 + Math.SQRT2 * 1.02 ** -3)) / Math.sqrt(2 * Math.PI), 14);
  });

  test("keeps its distance from the market's forward, on the side out of the money", async () => {
    const fit = await fitOf("expiry,tenor,strike,forward,volatility\n5,5,2.5,3,70\n", { strike_unit: "percent" }, HELD);
    expect(fit.instruments[0]).toMatchObject({ kind: "receiver", strike: expect.closeTo(0.015, 14) });
  });

  test("is the call that parity gives for a put, and keeps its ratio to a price index's forward", async () => {
    const callOf = async (table, convention) => {
      const quotes = { file: "e.csv", date: "2024-12-31", convention, unit: "percent" };
      const changes = { "models.equity": { model: "black-scholes", quotes }, "curve.file": "flat.csv" };
      const { snapshot } = await readChanged(changes, { "e.csv": table, "flat.csv": flat(0.02) });
      return snapshot.calibration.equity.instruments[0];
    };
    expect((await callOf("expiry,strike,type,price\n1,102%,put,8\n", "price")).price).toBeCloseTo(0.08, 14);
    expect((await callOf("expiry,strike,forward,volatility\n1,4500,5000,20\n", "black")).strike).toBeCloseTo(0.918, 14);
  });
});

test.each([
  ["a matrix", ",5y,10y\n1y,65,66.5\n5y,70,68\n", {}],
  ["a French matrix under a title", "Volatilités\n\nExpiry;5;10\n12M;65;66,5\n5 ans;70;68\n", {}],
  [
    "a list with units in its cells, in any order",
    "Vol,Tenor,Expiry\n0.68%,10Y,5Y\n70bp,5Y,60M\n65 bp,5Y,1Y\n66.5bp,10Y,1Y\n",
    { unit: undefined },
  ],
  [
    "decimals on an act/360 count",
    "expiry,tenor,volatility\n1.014,5,0.0065\n1.014,10,0.00665\n5.072,5,0.007\n5.072,10,0.0068\n",
    { unit: "decimal", day_count: "act/360" },
  ],
  ["expiries in months", "expiry (months),tenor,volatility (bps)\n12,5,65\n12,10,66.5\n60,5,70\n60,10,68\n", {}],
  [
    "a workbook's sheet",
    workbook({ Notes: {}, Vols: { A1: "EUR", C3: 5, D3: 10, B4: 1, C4: 65, D4: 66.5, B5: "5Y", C5: 70, D5: 68 } }),
    { sheet: "vols" },
  ],
  [
    "an ORE file",
    ["1Y/5Y/ATM,0.0065", "1Y/10Y/ATM,0.00665", "5Y/5Y/ATM 0.007", "5Y/10Y/ATM,0.0068", "ESTR/5Y/10Y/ATM,0.01"]
      .map((line) => `20241231,SWAPTION/RATE_NVOL/EUR/${line}\n`)
      .join(""),
    { underlying: "EUR", unit: "decimal" },
  ],
])("%s gives the very same fit as a plain list", async (_, table, keys) => {
  expect(await fitOf(table, keys)).toEqual(await fitOf(LIST));
});

test("quotes that cannot be used are counted and warned about, and those not asked for are only counted", async () => {
  const table = "expiry,5,10\n6M,60,61\n1,65,n/a\n5,70,68\n145,50,50\n";
  const { snapshot, warnings } = await read(table, { date: "2024-11-29" });
  expect(snapshot.calibration.rates.instruments).toHaveLength(6);
  expect(warnings.map(({ message }) => message).slice(0, 3)).toEqual([
    "The quotes are dated 2024-11-29, but the valuation date is 2024-12-31.",
    "Left out, 1 of 8 quotes: the cell is empty.",
    "Left out, 1 of 8 quotes: the option ends after the curve.",
  ]);
  const chosen = await fitOf(table, { expiries: [5] }, HELD);
  expect(chosen).toMatchObject({ left_out: [{ count: 6 }], flags: [] });
});

test("expiries that look like an act/360 count are pointed out, and never converted unasked", async () => {
  const fit = await fitOf(`${LIST}10.15,5,66\n20.3,5,60\n`);
  expect(fit.instruments.map(({ expiry }) => expiry)).toEqual([1, 1, 5, 5, 10.15, 20.3]);
  expect(fit.flags).toContain("Many expiries would be whole years with day_count: act/360.");
});

const LMM = { model: "lmm", variant: "constant-shift", a: 0, b: 0, c: 0, beta: 0.02 };
const SHIFTED = { convention: "shifted-black", shift: "0.5%", unit: "percent" };

test("the market model takes the shift of its quotes, and then their volatility", async () => {
  const { snapshot } = await read("expiry,tenor,volatility\n5,1,20\n", SHIFTED, LMM);
  expect(snapshot.models.rates).toMatchObject({ shift: 0.005, d: expect.closeTo(0.2, 8) });
});

test.each([
  [
    "has no unit",
    [LIST, { unit: undefined }],
    /^q.csv, row 2, column volatility: For the 1y × 5y swaption: the normal volatility 65 has no unit/,
  ],
  ["is in the wrong unit", [LIST, { unit: "decimal" }], /1y × 5y swaption: 65 means a normal volatility of 6500%/],
  [
    "is normal but called Black",
    [LIST, { convention: "black" }],
    /1y × 5y swaption: 65 means a Black volatility of 0.65%/,
  ],
  ["contradicts its header", [LIST.replace("volatility", "volatility (%)")], /Set unit to percent/],
  [
    "has a shift under the forward",
    [LIST, SHIFTED, undefined, -0.006],
    /1y × 5y swaption: the forward is -0.6% .* shift over 0.6%/,
  ],
  [
    "has a shift under the strike",
    ["expiry,tenor,strike,volatility\n5,5,-1%,30\n", SHIFTED],
    /5y × 5y swaption at -1%: the strike is -1%/,
  ],
  ["has no shift", [LIST, { convention: "shifted-black" }], /quotes.shift: A shifted volatility means nothing/],
  ["has no convention", [LIST, { convention: undefined }], /quotes.convention: The key is missing/],
  [
    "lacks its expiry",
    [LIST.replace("5,10,68", ",10,68")],
    /row 5, column expiry: For the \? × 10y swaption: the expiry is missing/,
  ],
  [
    "is asked for and absent",
    [LIST, { expiries: [1, 7] }],
    /expiries\[1\]: The file has no swaption with an expiry of 7y/,
  ],
  ["lacks its value", [LIST.replace(",68", ",")], /row 5, .*5y × 10y swaption: the value is missing/],
  ["is given twice", [`${LIST}60M,5,71\n`], /row 6, .*5y × 5y swaption: it is already quoted on row 4/],
  [
    "has a strike in percent with no sign",
    ["expiry,tenor,strike,volatility\n5,5,0.25,70\n"],
    /column strike: For the 5y × 5y swaption: .*strike_unit/,
  ],
  [
    "is under its intrinsic value",
    ["expiry,tenor,strike,type,price\n5,5,0,payer,100\n", { convention: "price" }],
    /5y × 5y swaption at 0%: a price of 1% .* outside the possible/,
  ],
  [
    "is a price with no side",
    ["expiry,tenor,strike,price\n5,5,3%,100\n", { convention: "price" }],
    /swaption at 3%: away from the money, a price needs its side/,
  ],
  ["is in a matrix that may be transposed", ["tenor,1y,5y\n5y,65,70\n"], /expiry in its corner/],
  [
    "is a cap that starts later",
    ["expiry,maturity,volatility\n5,10,70\n", { instrument: "cap" }],
    /first fixing in one year/,
  ],
  [
    "is in an ORE file with no readable date",
    ["03/04/2024,SWAPTION/RATE_NVOL/EUR/1Y/1Y/ATM,70\n", { underlying: "EUR" }],
    /row 1.*is ambiguous/,
  ],
  ["is alone for two parameters", ["expiry,tenor,volatility\n5,5,70\n"], /Usable quotes: 1; parameters to fit: 2/],
  ["has nothing left to fit", [LIST, {}, { ...HELD, volatility: 0.01 }], /Every parameter is stated too/],
  ["cannot tell the market model's shift", [LIST, {}, LMM], /rates.shift: One strike for each option cannot tell/],
  [
    "is out of the market model's reach",
    ["expiry,tenor,strike,volatility\n5,5,-2%,70\n", {}, { ...LMM, shift: 0.01 }],
    /no rate can reach the strike of the 5y × 5y receiver at -2.00%/,
  ],
])("a quote is refused when it %s", async (_, given, words) => {
  expect(describeProblem((await problemsOf(read(...given)))[0])).toMatch(words);
});

const PARAMETRIC = {
  ...LMM,
  variant: "parametric-shift",
  beta: undefined,
  d: 0.1,
  phi1: 1,
  phi2: 0,
  delta1: 0.02,
  delta2: 1,
  delta3: 0,
  rho_infinity: 0.9,
};

test.each([
  [{ model: "g2", a: 1 }, "model", /one of: hull-white, g2\+\+, lmm/],
  [{ model: "g2++", a: 0.5, sigma: 0.01, b: 0.1, eta: 0.01 }, "rho", /missing/],
  [{ ...HELD, volatility: 0.01, quote: {} }, "quote", /Did you mean quotes/],
  [{ ...LMM, variant: undefined }, "variant", /constant-shift or parametric-shift/],
  [{ ...LMM, d: 0.1, shift: 0.005 }, "shift", /is -0.6%, and its shift only 0.5%/],
  [{ ...LMM, b: -0.2, d: 0.1, shift: 0.02 }, "d", /negative 0.5 years before fixing/],
  [{ ...PARAMETRIC, eta: 0.5 }, "eta", /at most −ln rho_infinity, which is 0.1054/],
])("the stated model %j is refused at its key %s", async (rates, key, words) => {
  const problems = await problemsOf(
    readChanged({ "models.rates": rates, "curve.file": "f.csv" }, { "f.csv": flat(-0.006) }),
  );
  expect(problems.map(describeProblem)).toEqual([expect.stringMatching(words)]);
  expect(problems[0].key).toBe(`models.rates.${key}`);
});

test("a calibrated snapshot reads back unchanged with its flags, and a study with no quotes has no record", async () => {
  const first = await read(LIST, { date: "2024-11-29" });
  const again = await readText(JSON.stringify(first.snapshot));
  expect(again.snapshot).toEqual(first.snapshot);
  expect(again.warnings.map(({ message }) => message)).toEqual(first.snapshot.calibration.rates.flags);
  expect(first.inputs.map(({ file }) => file)).toContain("q.csv");
  expect((await readChanged()).snapshot).not.toHaveProperty("calibration");
});

test("a damaged table is refused or fitted, and never gives anything but finite figures", async () => {
  const junk = fc.constantFrom("", ",", "\n", "-", "%", "0", "1e999", "bp", "Y", ";", '"', "NaN", ".", "strike");
  const survives = async (table, at, cut, text) => {
    const outcome = await read(table.slice(0, at) + text + table.slice(at + cut)).catch((error) => error);
    if (outcome instanceof InputError) expect(outcome.message).not.toMatch(/undefined|\bNaN(?!\S*")/);
    else expect(JSON.stringify(outcome.snapshot)).not.toMatch(/null/);
  };
  const tables = fc.constantFrom(LIST, "expiry,5y,10y\n1y,65,66.5\n5y,70,68\n10y,61,60\n");
  await fc.assert(fc.asyncProperty(tables, fc.nat(55), fc.nat(3), junk, survives), { seed: 1, numRuns: 100 });
}, 30_000);
