import { describe, expect, test } from "vitest";
import { integrated } from "../../shared/capital/internal-model/integration.ts";
import { internalModel } from "../../shared/capital/internal-model/internal-model.ts";
import { CHARGES, chargeLeftOut } from "../../shared/capital/internal-model/left-out.ts";
import { allRisksOf } from "../../shared/capital/solvency/company-risks.ts";
import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import { Rules } from "../../shared/capital/standard-formula/rules.ts";
import { ratioKindOf } from "../../shared/report/ratio-names.ts";
import { readCompany } from "../support/company.ts";
import { drive, valuing } from "../support/engine.ts";

const RULES = new Rules("2016", "2025-12-31");
const listed = (exposures) => Object.entries(exposures).map(([name, exposure]) => ({ name, exposure }));
const risks = (covered, leftOut = {}) => ({ covered: listed(covered), left_out: listed(leftOut) });

/** Net charges with no profit sharing, an operational charge of 10, and tax relief of a quarter. */
function figuresOf(net, bscr, shocks = []) {
  return {
    charges: Object.fromEntries(CHARGES.map((name) => [name, { net: net[name] ?? 0 }])),
    bscr: { gross: bscr, net: bscr },
    adjustments: { technical_provisions: 0 },
    operational: 10,
    scr: 0.75 * (bscr + 10),
    binding: { interest: "up" },
    shocks,
  };
}

describe("charges that are brought in", () => {
  test("join the nested SCR at the correlation between market and life risk", () => {
    const figures = figuresOf({ equity: 80, lapse: 40 }, Math.sqrt(80 ** 2 + 40 ** 2 + 2 * 0.25 * 80 * 40));
    const found = integrated(50, figures, risks({ equity: 1 }, { lapse: 1 }), RULES);
    expect(found.correlation).toBeCloseTo(0.25, 12);
    expect(found.scr).toBeCloseTo(Math.sqrt(50 ** 2 + 30 ** 2 + 2 * 0.25 * 50 * 30) + 7.5, 10);
    const all = risks({ equity: 1, lapse: 1, mass_lapse: 1, operational: 1 });
    expect(integrated(50, figures, all, RULES).scr).toBe(50);
  });

  test("follow the exposure, but for large names and lapses", () => {
    const shocks = Object.entries({ lapse_up: 12, lapse_down: -3, lapse_mass: 40 }).map(([risk, net]) => ({
      risk,
      net,
    }));
    const figures = figuresOf({ spread: 20, concentration: 8, lapse: 40 }, 1, shocks);
    const partly = risks({ spread: 300, concentration: 300, lapse: 1 }, { spread: 100, concentration: 100 });
    const leftOut = ["spread", "concentration", "lapse"].map((name) => chargeLeftOut(name, figures, partly));
    expect(leftOut).toEqual([5, 8, 28]);
    expect(chargeLeftOut("lapse", figures, risks({ mass_lapse: 1 }))).toBe(0);
  });
});

test.each([false, true])("a model of no risk has the formula's SCR and ratio, with ring-fencing %s", async (fenced) => {
  const { snapshot: read } = await readCompany({ "standard_formula.inputs": { intangibles: 2e4, health: 1e5 } });
  const [name, fund] = Object.entries(read.funds)[0];
  const study = { ...read, funds: { ...read.funds, [name]: { ...fund, ring_fenced: fenced } } };
  const { regimes, jackknife } = drive(standardFormula(study, ["2016"], 32), valuing(study, 1));
  const [formula] = regimes;
  const on = (value, scope, standard_error = 0) =>
    internalModel(study, formula, jackknife[0], { scr: { value, standard_error }, risks: scope });

  const none = on(0, risks({}));
  expect(none.scr.value / formula.scr).toBeCloseTo(1, 10);
  expect(none.solvency_ratio.value).toBeCloseTo(formula.solvency_ratio, 10);
  expect(none.solvency_ratio.standard_error).toBeCloseTo(formula.standard_errors.solvency_ratio, 10);
  expect(none.ring_fencing > 0).toBe(fenced);

  // The error of the nested SCR passes through the root with a slope between the correlation and 1.
  const [exact, noisy] = [0, 0.1 * formula.scr].map((error) => on(formula.scr, allRisksOf(study), error));
  const slope = Math.sqrt(noisy.scr.standard_error ** 2 - exact.scr.standard_error ** 2) / (0.1 * formula.scr);
  expect(slope).toBeGreaterThan(exact.correlation);
  expect(slope).toBeLessThan(1);
});

test("a ratio is named after the markets only if it covers nothing else", () => {
  expect(ratioKindOf({ risks: risks({ equity: 1, spread: 1 }, { lapse: 1 }) })).toBe("nested");
  expect(ratioKindOf({ risks: risks({ equity: 1, lapse: 1 }) })).toBe("beyond-markets");
  expect(ratioKindOf({}, { eligible_own_funds: 1 })).toBe("standard-formula");
});
