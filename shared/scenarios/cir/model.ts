import { type Curve, discountFactors } from "../../market/curve.ts";
import { SharedArray } from "../../numerics/workspace.ts";
import { describeRates, type PathWriter, type RateModel } from "../factor-model.ts";
import type { ShortRateParameters } from "../short-rate/dynamics.ts";
import { cirForwardLaw, type SquareRootLaw, squareRootOfScore } from "../short-rate/dynamics.ts";
import { normalsPerStep, SquareRootStep } from "../square-root/step.ts";
import { Panel, type ScenarioTable } from "../table.ts";
import { CirPricer } from "./pricer.ts";

/** The year whose mean rate is taken as usual, when the step's normals are ordered. No law depends on it. */
const TYPICAL_YEAR = 5;

/**
 * Cox, Ingersoll and Ross's short rate x, plus the function of time that fits the curve. Each year is drawn from x's
 * exact law under the forward measure of the year's end, so deflated prices are martingales under the rolled deposit.
 * Paths share their draws between outer scenarios, but are stepped again from each.
 *
 * The outer state is x(1). A real-world year may leave it under 0. Paths then start from 0, and the rest joins the
 * shift in such a way that P(1,1+k) is still exp(level − B(k)·x(1)).
 */
export class CirRates implements RateModel {
  readonly name = "rates";
  readonly shocks = 1;
  readonly fineShocks: number;
  readonly restepped = true;
  readonly lowestOneYearRate = Number.NEGATIVE_INFINITY;
  private readonly start: number;
  private readonly curve: Curve;
  private readonly drift: number;
  private readonly law: SquareRootLaw;
  private readonly pricer: CirPricer;
  private outerYear?: (score: number) => number;

  constructor(parameters: ShortRateParameters, curve: Curve, realWorldDrift: number) {
    this.start = parameters.initial_rate;
    this.curve = curve;
    this.drift = realWorldDrift;
    this.law = cirForwardLaw(parameters, 1);
    this.fineShocks = normalsPerStep(this.law) - 1;
    this.pricer = new CirPricer(parameters, discountFactors(curve));
  }

  outerState([score]: readonly number[]): number[] {
    this.outerYear ??= squareRootOfScore(this.law, this.start);
    return [this.outerYear(score) + this.drift];
  }

  reaching(oneYearRate: number): number {
    return (oneYearRate + this.pricer.level(1, 1)) / this.pricer.slopes[1];
  }

  describe([state]: readonly number[]): Record<string, number> {
    return describeRates(this.curve, (term) => this.pricer.level(1, term) - this.pricer.slopes[term] * state);
  }

  capletPrice(year: number, term: number, strike: number): number {
    return this.pricer.zeroRateCaplet(year, term, strike);
  }

  step(): SquareRootStep {
    return new SquareRootStep(this.law, this.pricer.meanRate(TYPICAL_YEAR));
  }

  writerFor(table: ScenarioTable): PathWriter {
    const { workspace, referenceTerms } = table;
    const step = this.step();
    const draws = new Panel(workspace, table, () => step.columns);
    const panels = [
      this.powersOfPrices(table, table.prices, (column) => ({ term: column + 1, power: 1 })),
      this.powersOfPrices(table, table.yields, (column) => ({
        term: referenceTerms[column],
        power: -1 / referenceTerms[column],
      })),
    ];
    // The credit premium is a square-root process too. Its loop serves, with no modes of migration.
    const [noWeights, noModes] = [SharedArray.of(workspace, []).handle, new Panel(workspace, table, () => 0).handle];
    let groups = 0;
    return {
      drawPaths: (shocks) => {
        groups = draws.groups(shocks.paths);
        step.drawPaths(shocks, draws);
      },
      startFrom: (outer) => {
        const [state, year] = outer ? [outer[0], 1] : [this.start, 0];
        for (const { handle, slopes, shiftBy } of panels) {
          shiftBy(Math.min(state, 0));
          const start = Math.max(state, 0);
          workspace.kernel.evolvePremium(
            start,
            year,
            step.kept,
            draws.handle,
            noWeights,
            slopes,
            noModes,
            handle,
            groups,
          );
        }
      },
    };
  }

  /** A panel whose columns are powers of zero-coupon prices. Paths hold exp(slope·x), and the common factor the rest. */
  private powersOfPrices(
    table: ScenarioTable,
    panel: Panel,
    columnOf: (column: number) => { term: number; power: number },
  ) {
    const { pricer, start } = this;
    const [slopes, levels, decays]: number[][] = [[], [], []];
    panel.eachCell((cell, year, column) => {
      const { term, power } = columnOf(column);
      slopes[column] = -power * pricer.slopes[term];
      levels[cell] = power * pricer.level(year, term) + (year === 0 ? slopes[column] * start : 0);
      decays[cell] = year === 0 ? 0 : -power * (pricer.slopes[year - 1 + term] - pricer.slopes[year - 1]);
    });
    let held: number | undefined;
    const shiftBy = (underNil: number): void => {
      if (underNil === held) return;
      held = underNil;
      const { common } = panel;
      for (let cell = 0; cell < common.length; cell++) common[cell] = Math.exp(levels[cell] + decays[cell] * underNil);
    };
    return { handle: panel.handle, slopes: SharedArray.of(table.workspace, slopes).handle, shiftBy };
  }
}
