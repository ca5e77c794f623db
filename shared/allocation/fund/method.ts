import { type Check, ratioPrecision, verdictOn } from "../../capital/checks.ts";
import { onOneFund, placedEdits } from "../../capital/each-fund.ts";
import { applyEdits } from "../../capital/edits.ts";
import { inLockstep, onEdited, onSeed } from "../../capital/lockstep.ts";
import type { Method } from "../../capital/method.ts";
import { difference, exact, figureOf } from "../../capital/paired-estimate.ts";
import { type AssessmentSettings, assess, worstChecks } from "../../capital/sensitivity/assessment.ts";
import { SIMULATION_LIMITS } from "../../capital/simulation.ts";
import type { CompanyInsurer, Insurer } from "../../capital/standard-formula/assumptions.ts";
import { InputError } from "../../errors.ts";
import { fundsOf } from "../../fund/company.ts";
import { marketValues } from "../../fund/market-value.ts";
import { shareholderCapital, total } from "../../fund/portfolio.ts";
import { randomWords } from "../../numerics/random.ts";
import type { ChosenMix, Feasibility, FundAllocation, MixFigures } from "./figures.ts";
import { Forecaster, near, type Trial } from "./models.ts";
import { type Forecast, type Model, optimum } from "./optimum.ts";
import type { Limits, Objective } from "./problem.ts";
import { classReturns, expectedReturn, type Returns, returnTerms } from "./returns.ts";
import { type Candidate, distance, Space } from "./space.ts";
import { type Deal, Trader } from "./trades.ts";

export interface AllocationSettings extends AssessmentSettings {
  readonly objective: Objective;
  /** The required solvency ratio: today's if absent. */
  readonly ratio?: number;
  readonly frontier: number;
}

/** Rough valuations have this many times the error of precise ones, where a method can trade error for paths. */
const ROUGHNESS = 4;
const REFINEMENTS = 6;
/** In the unit cube, a mix within `KNOWN` of a valued one teaches nothing new, and two within `SAME` are one. */
const [KNOWN, SAME] = [0.03, 0.005];
/** How far from a valuation the splines are trusted. */
const REACH = 0.05;
/** The frontier runs between these ratios at most, unless the required one lies outside. */
const [LOWEST_RATIO, HIGHEST_RATIO] = [1, 10];

const wholePercent = (ratio: number) => Math.floor(100 * ratio + 1e-9) / 100;

function roughly(settings: AllocationSettings): AllocationSettings {
  const { tolerance, max_paths, paths, scr } = settings;
  return {
    ...settings,
    tolerance: Math.min(ROUGHNESS * tolerance, SIMULATION_LIMITS.tolerance[1]),
    max_paths: Math.max(Math.round(max_paths / ROUGHNESS ** 2), SIMULATION_LIMITS.max_paths[0]),
    paths: scr === "nested" ? paths : Math.max(Math.ceil(paths / ROUGHNESS), Math.min(paths, 1024)),
  };
}

/** The candidates that are not within `gap` of an earlier one, or of one that is `known`. */
function distinct<T extends Candidate>(candidates: readonly T[], gap: number, known: readonly Candidate[] = []): T[] {
  const kept: T[] = [];
  for (const one of candidates)
    if ([...known, ...kept].every(({ point }) => distance(point, one.point) > gap)) kept.push(one);
  return kept;
}

/** The company in which a fund is allocated, and that fund's name. The ratio and the own funds are then the company's. */
export interface Within {
  readonly company: CompanyInsurer;
  readonly name: string;
}

/** One fund's problem, and the steps of its search. */
class Search {
  private readonly insurer: Insurer;
  private readonly within?: Within;
  private readonly settings: AllocationSettings;
  private readonly trader: Trader;
  private readonly space: Space;
  private readonly returns: Returns;
  private readonly capital: number;
  /** The fund as it stands, whether or not the limits allow it. */
  private readonly today: Candidate;

  constructor(
    insurer: Insurer,
    settings: AllocationSettings,
    trader: Trader,
    space: Space,
    returns: Returns,
    within?: Within,
  ) {
    this.within = within;
    this.insurer = insurer;
    this.settings = settings;
    this.trader = trader;
    this.space = space;
    this.returns = returns;
    this.capital = total(within ? fundsOf(within.company) : [insurer], shareholderCapital);
    this.today = { point: space.today(), deal: trader.deal({}) };
  }

  *run(design: readonly Candidate[]): Method<Allocated> {
    const { settings, space } = this;
    const required = settings.ratio ?? (yield* this.todaysRatio());
    const pool = space.sample(64 * space.axes.length);
    const tried = yield* this.value("first mixes", design, roughly(settings));
    const forecaster = () => new Forecaster(space, tried, this.objective, 1e-5 * this.trader.size);
    const proposals = (model: Model) => {
      const { best, frontier } = this.solve(model, [...tried, ...pool], required);
      return [best, ...frontier.map(({ forecast }) => forecast)];
    };
    let fitted = forecaster();
    for (let pass = 0; pass < REFINEMENTS; pass++) {
      const unknown = distinct(proposals(fitted.rough), KNOWN, tried);
      if (unknown.length === 0) break;
      tried.push(...(yield* this.value("better mixes", unknown, roughly(settings))));
      fitted = forecaster();
    }
    const precise = yield* this.value(
      "the best mixes",
      distinct(proposals(near(tried, REACH, fitted.rough)), KNOWN),
      settings,
    );
    // The rough valuations share an error. Once it is known, a ratio may lie out of the precise ones' reach.
    const beyond = distinct(proposals(near(tried, 3 * REACH, fitted.corrected(precise))), REACH, precise);
    precise.push(...(yield* this.value("the best mixes", beyond, settings)));
    const found = this.solve(near(precise, REACH, fitted.corrected(precise)), precise, required);
    return yield* this.recheck(found, required, tried);
  }

  private *todaysRatio(): Method<number> {
    const [{ capital }] = yield* this.value("today's ratio", [this.today], this.settings);
    return Math.max(wholePercent(capital.ratio?.value ?? 0), LOWEST_RATIO);
  }

  private readonly objective = (deal: Deal, ownFunds: number): number =>
    this.settings.objective === "value_in_force"
      ? ownFunds - this.capital
      : total(returnTerms(this.returns, this.trader, deal), ([share, { value }]) => share * value);

  private *value(label: string, candidates: readonly Candidate[], settings: AssessmentSettings): Method<Trial[]> {
    const methods = candidates.map((candidate) => {
      const { within } = this;
      const own = candidate === this.today ? [] : this.trader.edits(candidate.deal);
      const edits = within ? placedEdits(within.company, within.name, own) : own;
      return onEdited(edits, assess(applyEdits(within?.company ?? this.insurer, edits), settings));
    });
    const assessed = yield* inLockstep(label, methods);
    return candidates.map(({ point, deal }, i) => ({ point, deal, ...assessed[i] }) as Trial);
  }

  /** The frontier's ratios are evenly spaced in SCR over own funds, from the boldest mix to the safest. */
  private solve(model: Model, from: readonly Candidate[], required: number) {
    const starts = from.flatMap((candidate) => model(candidate) ?? []);
    const at = (ratio: number) => {
      const found = optimum(this.space, model, starts, ratio);
      starts.push(found);
      return found;
    };
    const [safest, boldest] = [at(Number.POSITIVE_INFINITY), at(Number.NEGATIVE_INFINITY)];
    const high = Math.min(safest.safeRatio, Math.max(HIGHEST_RATIO, required));
    const low = Math.min(Math.max(boldest.safeRatio, Math.min(LOWEST_RATIO, required)), high);
    const count = high >= 0.01 ? this.settings.frontier : 0;
    const ratios = Array.from({ length: count }, (_, i) =>
      wholePercent(1 / (1 / low + ((1 / high - 1 / low) * i) / Math.max(count - 1, 1))),
    );
    const frontier = [...new Set(ratios)].map((ratio) => ({ ratio, forecast: at(ratio) }));
    return { best: at(required), frontier };
  }

  /** The search favours mixes that its own scenarios flatter, so every figure that is reported comes from others. */
  private *recheck(found: ReturnType<Search["solve"]>, required: number, tried: readonly Trial[]): Method<Allocated> {
    const [word] = randomWords({ seed: this.settings.seed, purpose: "recheck", index: 0 }, 1);
    const seed = 2 ** 32 + (word >>> 0);
    const points = distinct(
      found.frontier.toReversed().map(({ ratio, forecast }) => ({ ...forecast, required: ratio })),
      SAME,
    ).reverse();
    const [today, winner, ...others] = yield* onSeed(
      seed,
      this.value("fresh scenarios", [this.today, found.best, ...points], { ...this.settings, seed }),
    );
    const best = this.chosen(found.best, winner, required);
    const frontier = points.map((point, i) => this.chosen(point, others[i], point.required));
    const feasible = found.best.ratio >= required;
    const rechecked = [today, winner, ...others];
    return {
      allocation: {
        objective: this.settings.objective,
        required_ratio: required,
        limits: this.space.limits,
        feasible,
        today: this.figures(today),
        ...(feasible ? { best } : { best: null, safest: best }),
        frontier,
        tried: tried.map(({ deal, ownFunds, capital }) => ({
          mix: deal.mix,
          objective: this.objective(deal, ownFunds.value),
          solvency_ratio: capital.ratio?.value ?? null,
          solvency_ratio_standard_error: capital.ratio && figureOf(capital.ratio).standard_error,
        })),
      },
      checks: [
        ...worstChecks(rechecked.map((trial) => trial.balance())),
        { name: "feasible", ...verdictOn(feasible), value: found.best.ratio, limit: required },
        ...ratioPrecision(rechecked.map(({ capital: { ratio } }) => ratio && figureOf(ratio))),
      ],
      warnings: [...new Set(rechecked.flatMap((trial) => trial.warnings))],
    };
  }

  private figures({ deal, ownFunds, capital: { scr, eligible, ratio } }: Trial): MixFigures {
    return {
      mix: deal.mix,
      expected_return: figureOf(expectedReturn(this.returns, this.trader, deal)),
      value_in_force: figureOf(difference(ownFunds, exact(this.capital))),
      own_funds: figureOf(ownFunds),
      scr: figureOf(scr),
      ...(eligible && { eligible_own_funds: figureOf(eligible) }),
      solvency_ratio: ratio && figureOf(ratio),
    };
  }

  private chosen(forecast: Forecast, fresh: Trial, required: number): ChosenMix {
    const { scr, ratio, eligible = fresh.ownFunds } = fresh.capital;
    return {
      required_ratio: required,
      meets_ratio: eligible.value >= required * Math.max(scr.value, 0),
      ...this.figures(fresh),
      search: { objective: forecast.objective, solvency_ratio: ratio && forecast.ratio },
      trades: fresh.deal.trades,
      corridors: this.trader.corridors(fresh.deal),
      ...(fresh.deal.parts.length > 0 && { purchases: this.trader.bonds.purchases(fresh.deal.choices) }),
    };
  }
}

/** Limits for a study that gives none: equity up to 25% and property up to 15%, or up to today's share if that is more. */
function usualLimits(insurer: Insurer): Limits {
  const { held, size } = new Trader(insurer, {}, 0);
  const { equity, property } = insurer.models;
  return {
    ...(equity && { equity: [0, Math.max(0.25, held.equity / size)] }),
    ...(property && { property: [0, Math.max(0.15, held.property / size)] }),
  };
}

export interface Allocated {
  readonly allocation: FundAllocation;
  readonly checks: readonly (Check | Feasibility)[];
  readonly warnings: readonly string[];
}

/**
 * The mix with the best objective among those that reach a solvency ratio, and the efficient frontier. Mixes are
 * valued roughly, on common random numbers; splines through them propose better ones; precise valuations of the best
 * correct the splines; and what these then choose is valued afresh. `docs/actuary/allocation.md` gives the details.
 */
export function* allocate(
  insurer: Insurer,
  given: Limits | undefined,
  settings: AllocationSettings,
  within?: Within,
): Method<Allocated> {
  const limits = given ?? usualLimits(insurer);
  const { caps, swaps = 0, puts = 0 } = marketValues(insurer, insurer);
  const trader = new Trader(insurer, limits, caps + swaps + puts);
  const space = new Space(limits, trader);
  const today = trader.size > 0 && space.allowed(space.whole(space.today()));
  if (!today) {
    const [message, remedy] =
      trader.size > 0
        ? [
            "The problem is infeasible: no mix meets all these limits.",
            "Widen them. A class with no limits stays as it is today.",
          ]
        : ["The fund has nothing to allocate.", "Give it assets."];
    throw new InputError([{ key: `${within ? `funds.${within.name}.` : ""}allocation.limits`, message, remedy }]);
  }
  const design = distinct([today, ...space.sample(4 + 8 * space.axes.length)], SAME);
  const [shortest, longest] = limits.bond_term ?? [insurer.management.new_bond_term, insurer.management.new_bond_term];
  const terms = Array.from({ length: longest - shortest + 1 }, (_, i) => shortest + i);
  const ofClasses = classReturns(insurer, trader, [...new Set([...terms, insurer.management.new_bond_term])]);
  const returns = yield* within ? onOneFund(within.company, within.name, ofClasses) : ofClasses;
  return yield* new Search(insurer, settings, trader, space, returns, within).run(design);
}
