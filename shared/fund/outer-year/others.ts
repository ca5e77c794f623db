// An outer scenario's spreads, defaults and currencies, on floaters and named holdings.

import {
  chanceUnder,
  DEFAULTED,
  type Issuers,
  isNamed,
  stepOf,
  thresholdOf,
} from "../../scenarios/real-world/issuers.ts";
import { defaultLawOf, volatilityAt } from "../../scenarios/real-world/risk-laws.ts";
import type { YearRisks } from "../../scenarios/real-world/risks.ts";
import type { ScenarioTable } from "../../scenarios/table.ts";
import type { SingleFund } from "../company.ts";
import { floaterSchedule } from "../floaters.ts";
import type { Projection } from "../kernel/projection.ts";
import { massLapse } from "../mass-lapse.ts";
import { isFloater, namedHoldings } from "../other-assets.ts";
import type { Runtime } from "../runtime.ts";
import { exchangeOf } from "./currencies.ts";

type Schedule = ReturnType<typeof floaterSchedule>;
type Line = Schedule["lines"][number] & { readonly outcome?: ReturnType<Issuers["outcomeOf"]> };

/** Floaters meet what `BondStrike` does to fixed-rate lines. Their schedule is written anew for each scenario. */
export class OthersStrike {
  private readonly runtime: Runtime;
  private readonly projection: Projection;
  private readonly table: ScenarioTable;
  private readonly fund: SingleFund;
  private readonly schedule?: Schedule;
  private readonly lines: readonly Line[];

  constructor(runtime: Runtime, projection: Projection, table: ScenarioTable, opening: SingleFund, issuers?: Issuers) {
    const { spread, government_spread, currencies } = opening.real_world;
    const struck = spread || government_spread || currencies || defaultLawOf(opening.real_world);
    this.runtime = runtime;
    this.projection = projection;
    this.table = table;
    this.fund = massLapse(opening)?.remaining ?? opening;
    const floaters = struck ? this.fund.assets.bonds.filter(isFloater) : [];
    this.schedule = floaters.length > 0 ? floaterSchedule(floaters, this.fund) : undefined;
    this.lines = (this.schedule?.lines ?? []).map((line) => ({
      ...line,
      outcome: isNamed(line.bond) ? issuers?.outcomeOf(line.bond) : undefined,
    }));
  }

  apply(year: YearRisks): void {
    const { kernel } = this.runtime;
    const { assets } = this.fund;
    for (const [i, held] of (year.currencies.size > 0 ? namedHoldings(assets) : []).entries()) {
      const factor = exchangeOf(held, this.fund, year.currencies);
      kernel.scaleIndex(this.projection, i, factor);
      for (const [k, put] of (assets.puts ?? []).entries())
        if (put.on === held.name) kernel.scalePut(this.projection, k, factor);
    }
    if (this.schedule) this.strikeFloaters(this.schedule, year);
  }

  /** Puts today's schedule back. */
  lift(): void {
    if (!this.schedule) return;
    for (const [i, column] of this.columns(this.schedule).entries()) column.set(this.schedule.columns[i]);
  }

  private columns({ columns }: Schedule): Float64Array[] {
    const { runtime, projection } = this;
    return columns.map(({ length }, i) => runtime.view(runtime.kernel.floaterColumn(projection, i), length));
  }

  private strikeFloaters(schedule: Schedule, year: YearRisks): void {
    const { cells } = schedule;
    const { spread, government_spread } = this.fund.real_world;
    const [fixed, floating, bookValue] = this.columns(schedule).map((column) => column.fill(0));
    for (const line of this.lines) {
      const { bond, years } = line;
      const [step, isRated] = [stepOf(bond), bond.rating !== undefined];
      const volatility = isRated ? undefined : step ? spread?.volatility[step] : government_spread?.volatility;
      const score = step ? year.spreadScore : year.governmentScore;
      const left = isRated ? 1 : this.leftByDefaults(line, year);
      const scale = left * (year.currencies.get(bond.currency ?? "") ?? 1);
      const weights = isRated ? this.closingWeights(line, schedule, year) : line.weights;
      for (let date = 1; date < years.length; date++) {
        const row = years[date];
        const paid = date === 1 ? scale : scale * Math.exp(-volatilityAt(volatility, date - 1) * score * (date - 1));
        for (let cell = 0, at = date * cells; cell < cells; cell++, at++) {
          fixed[at] += weights[cell] * paid * row.fixed;
          floating[at] += weights[cell] * paid * row.floating;
          bookValue[at] += weights[cell] * (left * row.cost + scale * row.accreted);
        }
      }
    }
  }

  /** A named issuer defaults or does not. Of lines with no issuer, the expected share does, given the year's score. */
  private leftByDefaults({ bond, outcome }: Line, { issuers, defaultScore }: YearRisks): number {
    const [law, step] = [defaultLawOf(this.fund.real_world), stepOf(bond)];
    if (!law) return 1;
    if (outcome && issuers) return outcome(issuers) === DEFAULTED ? law.recovery : 1;
    if (!step) return 1;
    return 1 - (1 - law.recovery) * chanceUnder(thresholdOf(law.probabilities[step]), law.correlation, defaultScore);
  }

  /** A line whose closing rating is drawn starts with that rating's weights, over what the year will shrink them by. */
  private closingWeights({ weights, outcome }: Line, { credit }: Schedule, { issuers }: YearRisks): readonly number[] {
    if (!outcome || !issuers || !credit) return weights;
    const [to, { common, paths, rowStart, step }] = [outcome(issuers), this.table.migration];
    return weights.map((weight, mode) => {
      if (mode === weights.length - 1) return weight;
      const cell = rowStart[1] + mode;
      return to === DEFAULTED ? 0 : credit.weights[to][mode] / (common[cell] * paths[cell * step]);
    });
  }
}
