import { describe, expect, test } from "vitest";
import { applyEdits } from "../../shared/capital/edits.ts";
import { exact } from "../../shared/capital/paired-estimate.ts";
import { designFor, fitProxy } from "../../shared/capital/what-if/fit.ts";
import { estimateAt } from "../../shared/capital/what-if/proxy.ts";
import { view } from "../../shared/commands/what-if/view.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { canonicalJson } from "../../shared/io/hash.ts";
import { uniforms } from "../../shared/numerics/random.ts";
import { toPage } from "../../shared/report/html/page.ts";
import { toText } from "../../shared/report/text.ts";
import { mixedFund } from "../fund/unit-linked/support.ts";
import { companyFiles, companyKeys } from "../support/company.ts";
import { memoryFiles, problemsOf } from "../support/study.ts";
import { carryOut, read, smallStudy } from "./support.ts";

const STILL = { rates: 0, equity: 0, spreads: 0 };

describe("the spline", () => {
  /** Quadratic parts, whose SCR jumps by about 10 where rates pass 0.2% + equity/100. */
  const parts = ({ rates: r, equity: e, spreads: s }) => ({
    own_funds: 200 - 900 * r - 4e4 * r * r + 70 * e - 1500 * s + 800 * r * e,
    scr_if_up: 80 + 1200 * r + 9 * e * e,
    scr_if_down: 92 - 700 * r + 300 * s * e,
    up_over_down: r - 0.002 - e / 100,
  });
  const truth = (move, { scr_if_up, scr_if_down, up_over_down, own_funds } = parts(move)) => {
    const scr = up_over_down >= 0 ? scr_if_up : scr_if_down;
    return { own_funds, scr, solvency_ratio: own_funds / scr };
  };
  const valued = (move, off = 0) => {
    const { own_funds, scr } = truth(move);
    const eligible = own_funds + off;
    return { parts: parts(move), eligible: exact(eligible), scr: exact(scr), ratio: exact(eligible / scr) };
  };
  function proxyOf(reach, offs = []) {
    const { fitted, leftOut } = designFor(reach);
    const all = [...fitted.map((move) => valued(move)), ...leftOut.map((move, i) => valued(move, offs[i]))];
    return JSON.parse(JSON.stringify(fitProxy(reach, parts(STILL), valued(STILL), all)));
  }

  test.each([
    { rates: 0.01, equity: 0.3, spreads: 0.0123456 },
    { rates: 0.02, equity: 0, spreads: 0.01 },
    { rates: 0.005, equity: 0, spreads: 0 },
  ])("follows quadratic parts across the jump, within %j and nowhere else", (reach) => {
    const [proxy, draws] = [proxyOf(reach), uniforms({ seed: 1, purpose: "moves", index: 0 }, 300)];
    expect(estimateAt(proxy, STILL)).toEqual(truth(STILL));
    for (let i = 0; i < 300; i += 3) {
      const move = Object.fromEntries(
        Object.entries(reach).map(([key, most], k) => [key, (2 * draws[i + k] - 1) * most]),
      );
      expect(estimateAt(proxy, move).solvency_ratio).toBeCloseTo(truth(move).solvency_ratio, 9);
    }
    for (const [market, most] of Object.entries(reach))
      for (const size of [most + 1e-9, -most - 1e-9, Number.NaN, undefined])
        expect(() => estimateAt(proxy, { ...STILL, [market]: size })).toThrow(RangeError);
    expect(() => estimateAt({ ...proxy, format: 2 }, STILL)).toThrow(/format/);
  });

  test("states the gaps at the moves left out", () => {
    const { points, own_funds } = proxyOf({ rates: 0.01, equity: 0.3, spreads: 0.01 }, [3, -4]).error;
    expect([points, own_funds.worst, own_funds.fit]).toEqual([
      8,
      expect.closeTo(4, 8),
      expect.closeTo(5 / 8 ** 0.5, 8),
    ]);
  });
});

test("a joint move reprices each asset as in closed form", async () => {
  const files = mixedFund(
    { "assets.bonds": "bonds.csv", "liabilities.unit_linked.equity_share": 0.4 },
    {
      "curve.csv": `maturity,rate\n${Array.from({ length: 60 }, (_, i) => `${i + 1},0.03\n`).join("")}`,
      "bonds.csv":
        "id,nominal,coupon,term,book_value,credit_step\nState,2e8,0,8,1.6e8,government\nFirm,1e8,0,4,8.5e7,2\n",
    },
  );
  const { snapshot } = await read("what-if", files, { rates: "1%", equity: "-25%", spreads: "0.5%" });
  const moved = applyEdits(snapshot, snapshot.sensitivity_cases[0].edits);
  expect(marketValues(moved, moved)).toMatchObject({
    equity: 3e7,
    bonds: expect.closeTo(2e8 / 1.04 ** 8 + (1e8 / 1.04 ** 4) * Math.exp(-0.02), 0),
    unit_linked: expect.closeTo(1e9 * (0.4 * 0.75 + 0.6 * (1.03 / 1.04) ** 5), 0),
  });
});

describe("the proxy of a company with rules", async () => {
  const rules = { lapse_rate: "structural_lapse + 0.2*ramp(last_competitor_rate - credited_rate, 0.5%, 5%)" };
  const files = companyFiles(companyKeys({ horizon: 3, "funds.general.rules": rules }));
  const result = await carryOut("what-if", files, { paths: 32, fit_paths: 32 });

  test("is the standard formula with no move, and the full valuation at a move of its fit", async () => {
    const {
      eligible_own_funds: own_funds,
      scr,
      solvency_ratio,
    } = await carryOut("standard-formula", files, { paths: 32 });
    expect(estimateAt(result.proxy, STILL)).toEqual({ own_funds, scr, solvency_ratio });
    const { move } = result.fitted.at(-1);
    const { exact } = await carryOut("what-if", files, { paths: 32, ...move });
    expect(exact).toEqual(result.fitted.at(-1));
    expect(estimateAt(result.proxy, move).solvency_ratio).toBeCloseTo(exact.solvency_ratio.value, 9);
    expect(Math.abs(exact.change.solvency_ratio.value)).toBeGreaterThan(0.01);
  });

  test.each(["en", "fr"])("has a page in %s", (language) => {
    expect(toPage(view({ result }, language))).not.toMatch(/undrawn|NaN|undefined/);
  });
});

describe("a fund with no corporate bond", () => {
  const FEW = { paths: 16, fit_paths: 16 };

  test("has no range of spreads, says so, and is repeated from its snapshot", async () => {
    const files = smallStudy({ horizon: 2 });
    const result = await carryOut("what-if", files, FEW);
    expect(result.proxy.ranges).toEqual({ rates: [-0.01, 0.01], equity: [-0.3, 0.3], spreads: null });
    expect(toText(view({ result }, "en")).join("\n")).toMatch(/Corporate spreads +nothing to move/);
    const stored = memoryFiles({ "snapshot.json": canonicalJson((await read("what-if", files, FEW)).snapshot) });
    expect((await carryOut("what-if", stored, FEW, "snapshot.json")).proxy).toEqual(result.proxy);
    const { exact, warnings } = await carryOut("what-if", files, { paths: 16, spreads: "1%" });
    expect([exact.change.scr.value, warnings.join()]).toEqual([0, expect.stringMatching(/spreads changes nothing/)]);
  });

  test("refuses a move that is not in decimals", async () => {
    expect(await problemsOf(read("what-if", smallStudy(), { equity: -25 }))).toMatchObject([{ key: "equity" }]);
  });
});
