import { SharedArray } from "../../numerics/workspace.ts";
import type { YearRisks } from "../../scenarios/real-world/risks.ts";
import type { SingleFund } from "../company.ts";
import type { Projection } from "../kernel/projection.ts";
import { type SurvivalUnder, struckSurvival, survivalUnder } from "../life.ts";
import { policiesOf, survivalRows } from "../load-policies.ts";
import { massLapse } from "../mass-lapse.ts";
import type { PooledFund } from "../pools/pooled-fund.ts";
import type { Runtime } from "../runtime.ts";

type LifeYear = Pick<
  YearRisks,
  "lapse" | "massLapse" | "mortality" | "longevity" | "excessDeaths" | "expenses" | "expenseInflation"
>;

/** Lapses, deaths and expenses. They are changed in the kernel's own tables, which are small. */
export class LifeStrike {
  private readonly runtime: Runtime;
  private readonly projection: Projection;
  private readonly horizon: number;
  private readonly pooled?: PooledFund;
  private readonly expenseLevels: Float64Array;
  /** Those of the standard formula's mass lapse, if the fund was loaded with one. */
  private readonly penalties: number;
  /** Savers' rows, then annuitants'. Absent if no factor moves them. */
  private readonly survival?: { readonly today: Float64Array; readonly savers: number; readonly used: SharedArray };
  /** The rows of annuities on two lives, by where they start. */
  private readonly couples = new Map<number, SurvivalUnder>();

  constructor(runtime: Runtime, projection: Projection, fund: SingleFund, horizon: number, pooled?: PooledFund) {
    this.pooled = pooled;
    this.runtime = runtime;
    this.projection = projection;
    this.horizon = horizon;
    this.expenseLevels = this.levels().slice();
    this.penalties = massLapse(fund)?.penalties ?? 0;
    const { mortality, longevity, catastrophe } = fund.real_world;
    if (!mortality && !longevity && !catastrophe) return;

    // A saver and an annuitant of one age no longer share a row.
    const policies = policiesOf(pooled?.fund ?? fund);
    const firstAnnuity = policies.filter((policy) => !policy.annuity).length;
    const savers = survivalRows(fund, policies.slice(0, firstAnnuity), horizon);
    const annuitants = survivalRows(fund, policies.slice(firstAnnuity), horizon);
    const today = Float64Array.from([...savers.rates, ...annuitants.rates]);
    const used = SharedArray.of(runtime, today);
    const starts = [...savers.starts, ...annuitants.starts.map((start) => start + savers.rates.length)];
    for (const [i, start] of starts.entries()) runtime.kernel.setSurvivalRow(projection, used.handle, i, start);
    for (const [i, { annuity }] of policies.entries())
      if (annuity?.reversion) this.couples.set(starts[i], survivalUnder(fund.liabilities, annuity, horizon));
    this.survival = { today, savers: savers.rates.length, used };
  }

  apply(year: LifeYear): void {
    const { projection, horizon } = this;
    const { kernel } = this.runtime;
    kernel.setLapseFactor(projection, year.lapse);
    if (year.massLapse > 0) kernel.lapseAtOnce(projection, year.massLapse, this.penalties);
    const levels = this.levels();
    for (let t = 1; t <= horizon; t++) levels[t] *= year.expenses * Math.exp(t * year.expenseInflation);
    if (!this.survival) return;

    const { today, savers } = this.survival;
    const used = this.survival.used.values;
    for (let i = 0; i < today.length; i++) {
      const factor = i < savers ? year.mortality : year.longevity;
      used[i] = struckSurvival(today[i], factor, i % horizon === 0 ? year.excessDeaths : 0);
    }
    for (const [start, rates] of this.couples) used.set(rates(year.longevity, year.excessDeaths), start);
    this.pooled?.strike(year.mortality, year.excessDeaths);
    this.pooled?.annuityPools?.strike(year.longevity, year.excessDeaths);
  }

  lift(): void {
    const { kernel } = this.runtime;
    kernel.setLapseFactor(this.projection, 1);
    kernel.setMassLapsePenalties(this.projection, this.penalties);
    this.levels().set(this.expenseLevels);
    this.survival?.used.values.set(this.survival.today);
    this.pooled?.lift();
  }

  private levels(): Float64Array {
    return this.runtime.view(this.runtime.kernel.expenseLevelsOf(this.projection), this.horizon + 1);
  }
}
