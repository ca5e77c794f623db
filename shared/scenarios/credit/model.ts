import { inverseOf } from "../../market/credit/chain.ts";
import { forwardShift, logModeFactor, modeExponent, premiumLaw, premiumMean } from "../../market/credit/premium.ts";
import type { Matrix } from "../../numerics/correlation.ts";
import { SharedArray } from "../../numerics/workspace.ts";
import type { PathShocks, PathWriter } from "../factor-model.ts";
import { normalsPerStep } from "../square-root/step.ts";
import { Panel, type ScenarioTable } from "../table.ts";
import type { CreditModel } from "./credit-model.ts";
import { type CreditYear, outerYear } from "./outer-year.ts";
import { type CreditParameters, HISTORICAL_YEAR, isRandom, type RealWorldCredit } from "./parameters.ts";
import { PremiumStep } from "./step.ts";

/** Jarrow, Lando and Turnbull's rating chain, whose risk-neutral generator is π_t·Λ. Its shock raises π, and so spreads. */
export class Jlt implements CreditModel {
  readonly name = "credit";
  readonly shocks: number;
  /** The premium's, then under total default one for the bonds. */
  readonly fineShocks: number;
  readonly ratings: readonly string[];
  readonly recovery: number;
  readonly defaults: CreditParameters["defaults"];
  readonly vectors: Matrix;
  readonly inverse: Matrix;
  private readonly model: CreditParameters;
  private readonly realWorld: RealWorldCredit;
  private outerYear?: (score: number) => CreditYear;

  constructor(model: CreditParameters, realWorld: RealWorldCredit = HISTORICAL_YEAR) {
    this.shocks = Number(isRandom(model));
    this.fineShocks = this.shocks * (normalsPerStep(premiumLaw(model, 1)) - 1) + Number(model.defaults === "total");
    this.ratings = model.ratings;
    this.recovery = model.recovery;
    this.defaults = model.defaults;
    this.vectors = model.vectors;
    this.inverse = inverseOf(model.vectors);
    this.model = model;
    this.realWorld = realWorld;
  }

  modeFactor(mode: number, years: number): number {
    return Math.exp(logModeFactor(this.model, this.model.eigenvalues[mode], years));
  }

  private afterOuterYear([score]: readonly number[]): CreditYear {
    if (this.shocks === 0) return { premium: premiumMean(this.model, 1), clock: this.realWorld.migration_speed };
    this.outerYear ??= outerYear(this.model, this.realWorld);
    return this.outerYear(score);
  }

  describe(outer: readonly number[]): Record<string, number> {
    const { premium, clock } = this.afterOuterYear(outer);
    return { credit_premium: premium, migration_speed: clock };
  }

  writerFor(table: ScenarioTable): PathWriter {
    if (!table.credit) return { drawPaths() {}, startFrom() {} };
    const { migration, creditDraws } = table;
    const { eigenvalues } = this.model;
    const premium = this.shocks === 0 ? this.forwardWriter(table) : this.randomWriter(table);
    const firstYear = migration.common.slice(migration.rowStart[1], migration.rowStart[2]);
    const draws = table.credit.draws && this.defaults === "total";
    return {
      drawPaths: (shocks) => {
        premium.drawPaths(shocks);
        if (draws) copyLastSeries(shocks, creditDraws);
      },
      startFrom: (outer) => {
        const year = outer && this.afterOuterYear(outer);
        const factors = year ? eigenvalues.map((d) => Math.exp(d * year.clock)) : firstYear;
        migration.common.set(factors, migration.rowStart[1]);
        premium.start(year);
      },
    };
  }

  /** Every path takes the forward ratios, φ_j(t)/φ_j(t − 1) and φ_j(t + k)/φ_j(t). */
  private forwardWriter({ migration, creditFactors }: ScenarioTable): PremiumWriter {
    const { model } = this;
    const modes = model.eigenvalues.length;
    const forward = (mode: number, from: number, to: number) =>
      Math.exp(logModeFactor(model, model.eigenvalues[mode], to) - logModeFactor(model, model.eigenvalues[mode], from));
    migration.eachCell((cell, year, mode) => {
      if (year > 0) migration.common[cell] = forward(mode, year - 1, year);
    });
    creditFactors.eachCell((cell, year, column) => {
      creditFactors.common[cell] = forward(column % modes, year, year + Math.floor(column / modes) + 1);
    });
    return { drawPaths() {}, start() {} };
  }

  private randomWriter(table: ScenarioTable): PremiumWriter {
    const { workspace, migration, creditFactors } = table;
    const { model } = this;
    const { eigenvalues, pi0 } = model;
    const step = new PremiumStep(model);
    const exponents: ReturnType<typeof modeExponent>[] = [];
    creditFactors.eachCell((cell, year, column) => {
      const term = Math.floor(column / eigenvalues.length) + 1;
      exponents[column] ??= modeExponent(model, eigenvalues[column % eigenvalues.length], term);
      const { level, slope } = exponents[column];
      creditFactors.common[cell] = Math.exp(year === 0 ? level - slope * pi0 : level);
    });
    if (model.rolled_from) shiftToForwards(model, table);
    const share = (values: readonly number[]) => SharedArray.of(workspace, values).handle;
    const slopes = share(exponents.map(({ slope }) => -slope));
    const weights = share(eigenvalues.flatMap((d) => step.weights(d, model.migration === "expected")));
    const draws = new Panel(workspace, table, () => step.columns);
    let groups = 0;
    return {
      drawPaths: (shocks) => {
        groups = draws.groups(shocks.paths);
        step.drawPaths(shocks, draws);
      },
      start: (year) =>
        workspace.kernel.evolvePremium(
          year?.premium ?? pi0,
          year ? 1 : 0,
          step.kept,
          draws.handle,
          weights,
          slopes,
          migration.handle,
          creditFactors.handle,
          groups,
        ),
    };
  }
}

/** Multiplies the factors that all paths share by the fixed term of a rolled study. */
function shiftToForwards(model: CreditParameters, { migration, creditFactors }: ScenarioTable): void {
  const modes = model.eigenvalues.length;
  const shift = (mode: number, from: number, to: number) =>
    Math.exp(forwardShift(model, model.eigenvalues[mode], to) - forwardShift(model, model.eigenvalues[mode], from));
  migration.eachCell((cell, year, mode) => {
    if (year > 0) migration.common[cell] *= shift(mode, year - 1, year);
  });
  creditFactors.eachCell((cell, year, column) => {
    creditFactors.common[cell] *= shift(column % modes, year, year + Math.floor(column / modes) + 1);
  });
}

interface PremiumWriter extends Pick<PathWriter, "drawPaths"> {
  start(year: CreditYear | undefined): void;
}

function copyLastSeries({ paths, startYear, years, series }: PathShocks, panel: Panel): void {
  const [normals, values] = [series[series.length - 1], panel.paths];
  for (let path = 0; path < paths; path++) {
    let at = panel.pathStart(path) + (startYear + 1) * panel.step;
    for (let i = path * years; i < (path + 1) * years; i++, at += panel.step) values[at] = normals[i];
  }
}
