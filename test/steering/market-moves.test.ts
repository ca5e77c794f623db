import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { applyEdits } from "../../shared/capital/edits.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { canonicalJson } from "../../shared/io/hash.ts";
import { mixedFund } from "../fund/unit-linked/support.ts";
import { memoryFiles, problemsOf } from "../support/study.ts";
import { carryOut, read } from "./support.ts";

const FLAT = `maturity,rate\n${Array.from({ length: 60 }, (_, i) => `${i + 1},0.03\n`).join("")}`;
const ZEROS = `id,nominal,coupon,term,book_value,market_value,credit_step
State,2e8,0,8,1.6e8,1.5e8,government
Firm,1e8,0,4,8.5e7,,2
Short,3e7,0,0.5,2.9e7,2.95e7,3
`;
/** Zero-coupon bonds on a flat curve, and 1bn of unit-linked reserves of which 60% is in a five-year bond. */
const plain = (changes = {}) =>
  mixedFund(
    { "assets.bonds": "bonds.csv", "liabilities.unit_linked.equity_share": 0.4, ...changes },
    { "curve.csv": FLAT, "bonds.csv": ZEROS },
  );

async function valuesAfter(files, move, path?) {
  const { sensitivity_cases: cases, ...base } = (await read("sensitivity", files, { moves: [move] }, path)).snapshot;
  expect(cases).toHaveLength(1);
  const moved = applyEdits(base, cases[0].edits);
  return { before: marketValues(base, base), after: marketValues(moved, moved), base, moved };
}

describe("a market move", () => {
  test("of equity strikes the fund's and the unit-linked, and no book value", async () => {
    const { before, after, moved } = await valuesAfter(plain(), { input: "market.equity", share: "-25%" });
    expect(after).toEqual({ ...before, equity: 3e7, unit_linked: 9e8 });
    expect(moved.assets.equity.book_value).toBe(3.5e7);
  });

  test("of property strikes it alone", async () => {
    const move = { input: "market.property", share: -0.25 };
    const { before, after } = await valuesAfter(diskFiles, move, "examples/closing/general-fund.yaml");
    expect(after).toEqual({ ...before, property: 0.75 * before.property });
  });

  const firm = 1e8 / 1.03 ** 4;
  const rates = (years) => (1.03 / 1.04) ** years;
  const spread = (years) => Math.exp(-0.01 * years);
  const still = () => 1;
  test.each([
    ["market.rates", rates, rates],
    ["market.spreads", spread, spread],
    ["market.corporate_spreads", spread, still],
    ["market.government_spreads", still, spread],
  ])("of %s reprices each bond as by hand", async (input, corporate, government) => {
    const { after } = await valuesAfter(plain(), { input, by: [0.01] });
    expect(after.bonds).toBeCloseTo(1.5e8 * government(8) + firm * corporate(4) + 2.95e7 * corporate(0.5), 2);
    expect(after.unit_linked).toBeCloseTo(4e8 + 6e8 * government(5), 2);
  });

  test.each([
    ["market.rates", rates],
    ["market.spreads", spread],
    ["market.corporate_spreads", still],
  ])("of %s reprices a linker as by hand", async (input, factor) => {
    const path = "examples/inflation/study.yaml";
    const study = parse(readFileSync(path, "utf8"));
    const own = {
      "study.yaml": stringify({
        ...study,
        curve: { file: "flat.csv" },
        assets: { ...study.assets, cash: study.assets.cash - 1e5, linkers: "linkers.csv" },
      }),
      "flat.csv": FLAT,
      "linkers.csv": "id,nominal,coupon,term,book_value,index_ratio\nL,1e5,0,6,1e5,1.1\n",
    };
    const files = {
      ...diskFiles,
      read: async (file, most) => (own[basename(file)] ? Buffer.from(own[basename(file)]) : diskFiles.read(file, most)),
    };
    const { base, moved } = await valuesAfter(files, { input, by: [0.01] }, path);
    const worth = (study) => marketValues({ ...study, assets: { ...study.assets, bonds: [] } }, study).bonds;
    // Inflation swaps keep their rates, so the indexed principal is the same. The refitted floor is worth next to nothing.
    expect(worth(moved) / worth(base)).toBeCloseTo(factor(6), 4);
  });

  test("of equity costs what the standard formula's shock does", async () => {
    const files = mixedFund();
    const moves = [{ input: "market.equity", share: -0.39 }];
    const { cases } = await carryOut("sensitivity", files, { moves, scr: "none", paths: 128 });
    const { shocks } = await carryOut("standard-formula", files, { paths: 128 });
    const { loss } = shocks.find(({ risk }) => risk === "equity_type_1");
    expect(-cases[0].change.own_funds.value / loss).toBeCloseTo(1, 9);
  });

  test("is made by default, where the only equity is unit-linked too, and leaks nothing", async () => {
    const files = plain({
      "assets.equity": undefined,
      "management.allocation.equity": undefined,
      "assets.cash": 4.3e7,
    });
    const { cases, checks } = await carryOut("sensitivity", files, { scr: "none", paths: 32 });
    const change = (input) =>
      cases.filter((one) => one.input === input).map((one) => Math.sign(one.change.own_funds.value));
    expect([change("market.equity"), change("market.spreads")]).toEqual([
      [-1, 1],
      [1, -1],
    ]);
    expect(checks.find(({ name }) => name === "central_leakage").passed).toBe(true);
    const [problem] = await problemsOf(
      read("sensitivity", files, { moves: [{ input: "assets.equity.market_value", share: 0.1 }] }),
    );
    expect(problem.remedy).toMatch(/market\.equity/);
  });

  test.each([
    [{ input: "market.equities", share: 0.1 }, /Did you mean market\.equity\?/],
    [{ input: "market.equity", by: 0.1 }, /Give share/],
    [{ input: "market.property", to: 1 }, /Give share/],
    [{ input: "market.spreads", share: 0.1 }, /Give by/],
    [{ input: "market.spreads", by: 1 }, /write 0\.01 or 1%/],
    [{ input: "market.equity", share: -39 }, /-39%/],
    [{ input: "market.equity", share: -0.2, steps: 3 }, /one fall/],
  ])("%j is refused", async (move, cause) => {
    const [{ message, remedy }] = await problemsOf(read("sensitivity", plain({ sensitivity: { moves: [move] } })));
    expect(`${message} ${remedy}`).toMatch(cause);
  });
});

describe("a key that leaves a holder unmoved", () => {
  const unreached = ({ warnings }) =>
    warnings.map(({ message, remedy }) => `${message} ${remedy}`).filter((text) => /does not reach/.test(text));
  const moving = (input) => ({ moves: [{ input, share: 0.05 }] });

  test.each([
    ["assets.equity.market_value", /400,000,000 of unit-linked equity.*market\.equity/],
    ["assets.bonds.market_value", /no market_value, nor 600,000,000 of unit-linked bonds.*market\.spreads/],
  ])("%s gets one warning, from its snapshot too", async (input, text) => {
    const study = await read("sensitivity", plain(), moving(input));
    const again = await read("sensitivity", memoryFiles({ "study.yaml": canonicalJson(study.snapshot) }));
    for (const one of [study, again]) expect(unreached(one)).toEqual([expect.stringMatching(text)]);
  });

  test("gets none where it is the only holder", async () => {
    const files = plain({ "liabilities.unit_linked.equity_share": 0 });
    expect(unreached(await read("sensitivity", files, moving("assets.equity.market_value")))).toEqual([]);
  });

  test("of the credit premium names the move of spreads", async () => {
    const study = await read("sensitivity", diskFiles, moving("models.credit.pi0"), "examples/credit/study.yaml");
    expect(unreached(study)).toEqual([expect.stringMatching(/market\.spreads/)]);
  });
});
