import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits, differences } from "../../shared/capital/edits.ts";
import { movedQuotes } from "../../shared/commands/sensitivity/cases/moved-quotes.ts";
import { stepsOf } from "../../shared/commands/sensitivity/cases/moves.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { Diagnostics } from "../../shared/io/diagnostics.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { canonicalJson } from "../../shared/io/hash.ts";
import { mean, variance } from "../../shared/numerics/statistics.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { caseText, memoryFiles, problemsOf } from "../support/study.ts";
import { carryOut, read, smallStudy } from "./support.ts";

const VOLATILITY = "models.equity.volatility";
const QUICK = { scr: "none", paths: 256 };
const flatCurve = (rate) => `maturity,rate\n${Array.from({ length: 150 }, (_, i) => `${i + 1},${rate}\n`).join("")}`;

async function movedStudies(files, moves, path?) {
  const { sensitivity_cases: cases, ...base } = (await read("sensitivity", files, { moves }, path)).snapshot;
  return { base, moved: cases.map(({ edits }) => applyEdits(base, edits)) };
}

describe("differences between studies", () => {
  test("turn any JSON value into any other", () => {
    const key = fc.constantFrom("a", "b", "c");
    const cell = fc.oneof(fc.nat(2), fc.constant(null), fc.array(fc.nat(1), { maxLength: 2 }));
    const table = fc.array(fc.dictionary(key, cell), { minLength: 3, maxLength: 4 });
    const column = fc.array(fc.record({ a: fc.nat(3), b: fc.nat(1) }), { minLength: 4, maxLength: 4 });
    const study = fc.dictionary(key, fc.oneof(cell, table, column, fc.dictionary(key, cell)));
    fc.assert(
      fc.property(study, study, (before, after) => {
        const edits = JSON.parse(JSON.stringify(differences(before, after)));
        expect(canonicalJson(applyEdits(before, edits))).toBe(canonicalJson(after));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("a move", () => {
  test.each([
    [{ by: 0.02 }, ["-0.02", "+0.02"]],
    [{ share: 0.2, steps: 5 }, ["-20%", "-10%", "+10%", "+20%"]],
    [{ by: [0.01, -0.03] }, ["+0.01", "-0.03"]],
    [{ from: 0.1, to: 0.3 }, ["= 0.1", "= 0.15", "= 0.2", "= 0.25", "= 0.3"]],
    [{ to: 0 }, ["= 0"]],
  ])("%j has the steps %j", (size, labels) => {
    expect(stepsOf({ input: VOLATILITY, ...size }).map(({ label }) => label)).toEqual(labels);
  });

  test("gives what value and run give on a study that was edited by hand", async () => {
    const method = { method: "nested", outer: 200, inner: 16 };
    const tables = { "flat-curve.csv": flatCurve(0.03125) };
    const points = caseText("model-points.csv").replaceAll(",0,0.006", ",0.02,0.006");
    const byHand = [
      [{ input: VOLATILITY, by: ["2%"] }, { [VOLATILITY]: 0.22 }],
      [{ input: "curve", by: [0.0078125] }, {}, { "flat-curve.csv": flatCurve(0.0390625) }],
      [{ input: "liabilities.model_points.guaranteed_rate", to: 0.02 }, {}, { "model-points.csv": points }],
      [{ input: "management.allocation.equity[1]", to: 0.06 }, { "management.allocation.equity": [0.05, 0.06] }],
      [{ input: "assets.equity.income_yield", by: [0.03] }, { "assets.equity.income_yield": 0.03 }],
      [{ input: "horizon", by: [1] }, { horizon: 6 }],
    ];
    const moves = byHand.map(([move]) => move);
    const { cases, base } = await carryOut("sensitivity", smallStudy({}, tables), { ...method, paths: 256, moves });
    for (const [i, [, keys, own]] of byHand.entries()) {
      const files = smallStudy(keys, { ...tables, ...own });
      const { own_funds, tvog } = await carryOut("value", files, { paths: 256 });
      expect([cases[i].own_funds.value, cases[i].scr.value]).toEqual([
        own_funds.value,
        (await carryOut("run", files, method)).scr.value,
      ]);
      expect(cases[i].tvog.value / tvog.value).toBeCloseTo(1, 9);
      expect(cases[i].own_funds.standard_error / own_funds.standard_error).toBeCloseTo(1, 9);
      expect(cases[i].change.own_funds.value).toBe(own_funds.value - base.own_funds.value);
      expect(cases[i].change.own_funds.value).not.toBe(0);
      expect(cases[i].solvency_ratio.value).toBe(own_funds.value / cases[i].scr.value);
    }
  });

  test("of the curve or of the quotes fits the models again, and one of a fitted parameter does not", async () => {
    const folder = "examples/euro-fund";
    const withFile = async (name, change) => {
      const bytes = Buffer.from(readFileSync(`${folder}/${name}`, "utf8").replace(/(?<=^\d.*,)-?[\d.]+/gm, change));
      const read = (file, most) => (file.endsWith(name) ? bytes : diskFiles.read(file, most));
      return (await readStudy(`${folder}/study.yaml`, { ...diskFiles, read })).snapshot.models;
    };
    const moves = [
      { input: "curve", by: [0.01] },
      { input: "models.rates.quotes", by: [0.001] },
      { input: "models.rates.volatility", share: [0.5] },
    ];
    const { base, moved } = await movedStudies(diskFiles, moves, `${folder}/study.yaml`);
    const expected = [
      await withFile("curve.csv", (x) => (+x + 0.01).toFixed(9)),
      await withFile("swaptions.csv", (x) => (+x + 10).toFixed(9)),
    ];
    for (const [i, { rates, equity }] of expected.entries()) {
      expect(Math.abs(rates.volatility - base.models.rates.volatility)).toBeGreaterThan(1e-5);
      expect(moved[i].models.rates.volatility).toBeCloseTo(rates.volatility, 8);
      expect(moved[i].models.equity.volatility.at(-1)).toBeCloseTo(equity.volatility.at(-1), 7);
    }
    expect(moved[2].models.rates.volatility).toBeCloseTo(1.5 * base.models.rates.volatility, 12);
    expect(moved[2].models.equity).toEqual(base.models.equity);
  });

  test.each([
    ["expiry,1Y,5Y\n1,80,60\n", "expiry,1Y,5Y\n1,90,70\n"],
    ["5;1;rating\n80,5;60;AA\n", "5;1;rating\n90,5;70;AA\n"],
    ["Volatility (bp),tenor,expiry\n80 bp,5,1\n,5,2\n", "Volatility (bp),tenor,expiry\n90bp,5,1\n,5,2\n"],
  ])("of the quotes %j leaves their labels and empty cells", (before, after) => {
    const [step] = stepsOf({ input: "quotes", by: [0.001] });
    const bytes = movedQuotes(Buffer.from(before), "quotes.csv", step, { unit: "bp", diagnostics: new Diagnostics() });
    expect(String(bytes).replace(/[.,]?0{11,}/g, "")).toBe(after);
  });

  test("of the curve keeps a priced bond's spread", async () => {
    const bonds = "id,nominal,coupon,term,book_value,market_value\nZ,7e8,0,8,5e8,4.8e8\n";
    const files = smallStudy({}, { "bonds-b2.csv": bonds, "flat-curve.csv": flatCurve(0.03) });
    const { moved } = await movedStudies(files, [{ input: "curve", by: [0.01] }]);
    expect(moved[0].assets.bonds[0].market_value / 4.8e8).toBeCloseTo((1.03 / 1.04) ** 8, 12);
  });

  test("of the credit premium leaves market values as they are, and widens the spreads", async () => {
    const [path, moves] = ["examples/credit/study.yaml", [{ input: "models.credit.pi0", share: [0.2] }]];
    const { base, moved } = await movedStudies(diskFiles, moves, path);
    expect(marketValues(moved[0], moved[0]).bonds).toBe(marketValues(base, base).bonds);
    const { cases, checks } = await carryOut("sensitivity", diskFiles, { moves, scr: "none", paths: 64 }, path);
    expect(Math.min(...cases[0].spread_changes.BBB.slice(0, 5))).toBeGreaterThan(0);
    expect(checks.find(({ name }) => name === "central_leakage").passed).toBe(true);
  });

  test("of a holding that has lots moves them with it", async () => {
    const moves = [{ input: "assets.equity.market_value", share: [-0.25] }];
    const { base, moved } = await movedStudies(diskFiles, moves, "examples/closing/general-fund.yaml");
    expect(moved[0].assets.equity.lots[0].market_value / base.assets.equity.lots[0].market_value).toBeCloseTo(0.75, 12);
  });

  test("of mortality scales each probability of death", async () => {
    const { base, moved } = await movedStudies(smallStudy(), [{ input: "liabilities.mortality", share: [0.15] }]);
    const q = ({ liabilities: { mortality } }) => 1 - mortality.lx[61] / mortality.lx[60];
    expect(q(moved[0]) / q(base)).toBeCloseTo(1.15, 9);
  });

  test.each([
    [{ input: "models.equity.volatilty", by: 0.01 }, /Did you mean volatility\?/],
    [{ input: "liabilities.model_points.reserves", share: 0.1 }, /Did you mean reserve\?/],
    [{ input: "models.equity", by: 0.01 }, /not a number.*volatility/],
    [{ input: "name", by: 1 }, /not a number/],
    [{ input: "constructor.length", by: 1 }, /has no constructor/],
    [{ input: "simulation.seed", to: 2 }, /no input/],
    [{ input: VOLATILITY, by: 0.3 }, /-0\.3.*-0\.1 is out of range/],
    [{ input: "curve", by: 1 }, /write 0\.01 or 1%/],
    [{ input: "curve", by: [0.01], steps: 3 }, /no range/],
    [{ input: "management.new_bond_term", share: 0.25 }, /7\.5 is not a whole number/],
    [{ input: "management.allocation.equity[0]", to: 0.5 }, /minimum, 0\.5, is over the maximum/],
    [{ input: "liabilities.model_points.age", by: [150] }, /model_points\[\d\]\.age/],
    [{ input: "models.equity.drift", to: 1 }, /key is not known/],
    [{ input: VOLATILITY }, /moved in no way/],
    [{ input: VOLATILITY, by: 0.01, share: 0.1 }, /several ways/],
    [{ input: VOLATILITY, share: 25 }, /write 0\.25 or 25%/],
  ])("%j is refused at its line", async (move, cause) => {
    const [problem] = await problemsOf(read("sensitivity", smallStudy({ sensitivity: { moves: [move] } })));
    expect(`${problem.message} ${problem.remedy}`).toMatch(cause);
    expect(problem).toMatchObject({
      file: "study.yaml",
      row: expect.any(Number),
      key: expect.stringMatching(/^sensitivity.moves\[0]/),
    });
  });

  test("that is probably not meant gets a warning", async () => {
    const moves = [
      { input: "assets.equity.market_value", by: ["10%"] },
      { input: "liabilities.capitalisation_reserve", share: [0.1] },
    ];
    const { warnings } = await read("sensitivity", smallStudy(), { moves });
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/added as an amount/),
      expect.stringMatching(/left as it was/),
    ]);
  });
});

describe("sensitivities", () => {
  test("take a usual set of inputs, in as many rounds as one case needs", async () => {
    const { cases, work } = await carryOut("sensitivity", smallStudy(), {
      method: "nested",
      outer: 20,
      inner: 2,
      paths: 32,
    });
    expect(new Set(cases.map(({ input }) => input))).toEqual(
      new Set([
        "market.rates",
        "market.equity",
        "market.spreads",
        "models.rates.volatility",
        VOLATILITY,
        "liabilities.structural_lapse",
        "liabilities.expenses.of_reserve",
        "liabilities.expenses.per_policy",
      ]),
    );
    expect([cases.length, work.rounds]).toEqual([16, 2]);
  });

  test("are repeated from their snapshot, whose cases are checked like a study", async () => {
    const options = {
      ...QUICK,
      moves: [
        { input: "curve", by: 0.005 },
        { input: "assets.bonds.coupon", by: [0.001] },
      ],
    };
    const text = canonicalJson((await read("sensitivity", smallStudy(), options)).snapshot);
    const again = (json) => carryOut("sensitivity", memoryFiles({ "study.yaml": json }), QUICK);
    const { inputs: _, ...first } = await carryOut("sensitivity", smallStudy(), options);
    expect(await again(text)).toMatchObject(first);
    expect((await problemsOf(again(text.replace('"plus":0.001', '"plus":7'))))[0].message).toMatch(/coupon/);
    expect((await problemsOf(again(text.replace('"plus":0.001', '"plus":"7"'))))[0].message).toMatch(/damaged/);
  });

  test("under the standard formula give its figures and errors, which a change mostly cancels", async () => {
    const options = { paths: 1024, scr: "standard-formula", moves: [{ input: VOLATILITY, by: [0.01] }] };
    const { base, cases } = await carryOut("sensitivity", smallStudy(), options);
    const formula = await carryOut("standard-formula", smallStudy(), { paths: 1024 });
    expect([base.scr.value, base.solvency_ratio.value]).toEqual([formula.scr, formula.solvency_ratio]);
    expect(base.scr.standard_error / formula.standard_errors.scr).toBeCloseTo(1, 9);
    expect(cases[0].change.solvency_ratio.standard_error).toBeLessThan(base.solvency_ratio.standard_error / 3);
  });

  // With 16 seeds, a sample standard deviation is within 0.45 and 1.65 of the true one 999 times in 1,000.
  test.each([
    ["own_funds", QUICK, 0.45],
    // Sobol points do better than the bootstrap supposes.
    ["scr", { method: "nested", outer: 1000, inner: 2, paths: 32 }, 0],
  ])("give the change in %s an error that other seeds bear out", async (name, options, least) => {
    const moves = [{ input: VOLATILITY, by: [0.01] }];
    const cases = [];
    for (let seed = 1; seed <= 16; seed++)
      cases.push((await carryOut("sensitivity", smallStudy(), { ...options, moves, seed })).cases[0]);
    const stated = (figures) => Math.sqrt(mean(figures.map((figure) => figure.standard_error ** 2)));
    const changes = cases.map(({ change }) => change[name]);
    const ratio = Math.sqrt(variance(changes.map(({ value }) => value))) / stated(changes);
    expect(ratio).toBeGreaterThan(least);
    expect(ratio).toBeLessThan(1.65);
    // Errors that were not paired would be √2 times a level's.
    expect(stated(changes)).toBeLessThan(stated(cases.map((one) => one[name])) / 3);
  });
});
