import { fundsOf, type Subject } from "../fund/company.ts";
import { roundingError } from "../fund/portfolio.ts";
import { adjustmentSpreads } from "../fund/rated-bonds.ts";
import type { YearOnYearTarget } from "../market/inflation/year-on-year.ts";
import type { Target } from "../market/instruments.ts";
import { estimateMean, halfWidth } from "../numerics/statistics.ts";
import { creditProbes } from "../scenarios/credit/probes.ts";
import { inflationProbes } from "../scenarios/inflation/probes.ts";
import type { Trial } from "../scenarios/trials.ts";
import { correlationProbe } from "../scenarios/validation/correlations.ts";
import { martingaleProbes } from "../scenarios/validation/martingales.ts";
import { isWithin, marketPriceProbe, modelPriceProbe, standardOptions } from "../scenarios/validation/option-prices.ts";
import { exactly, type Finding, type Probe } from "../scenarios/validation/probe.ts";
import { type ScenarioTest, verdicts } from "../scenarios/validation/verdict.ts";
import { balanceSheet } from "./balance-sheet.ts";
import { materialLeak, overallStatus, type Verdict } from "./checks.ts";
import { CompanyTrials } from "./company-trials.ts";

export interface ScenarioValidation extends Verdict {
  readonly paths: number;
  readonly tests: readonly ScenarioTest[];
  /** Shares of the paths on which the one-year rate is ever negative, or ever over 50%. They decide nothing. */
  readonly negative_rates: number;
  readonly explosive_rates: number;
}

/** What the trials are tested against, besides the study's curve and models. */
export interface Benchmarks {
  /** The quotes to which the study is calibrated. */
  readonly quotes: readonly Target[];
  readonly inflationQuotes?: readonly YearOnYearTarget[];
  /** The whole terms that the trials give without interpolating. */
  readonly terms: readonly number[];
  readonly imported: boolean;
}

const EXPLOSIVE = 0.5;
/** The 95% interval of the best estimate may reach this share of the assets on either side. */
const PRECISION = 0.005;
/** The gap that a test of correlations must be able to find. */
const CORRELATION_GAP = 0.1;

const resolving = (resolution: number, probe: Probe): Probe => ({
  name: probe.name,
  observe: (trial) => probe.observe(trial),
  diagnostics: () => probe.diagnostics().map((finding) => ({ ...finding, resolution })),
});

/** Tests a set of scenarios, and the fund's valuation on them, in one pass. */
export class Validation {
  /** Quotes that expire after the horizon, or need terms that the trials lack. */
  readonly untestedQuotes: number;
  private readonly probes: readonly Probe[];
  private readonly counts = { paths: 0, negative: 0, explosive: 0 };

  constructor(subject: Subject, first: Trial, { quotes, inflationQuotes = [], terms, imported }: Benchmarks) {
    const { credit } = subject.models;
    const standard = standardOptions(subject, first);
    const quoted = quotes.filter((quote) => isWithin(first, quote));
    // Where a study has no quotes, its models stand for the market.
    const unquoted = standard.filter(
      ({ kind }) => !quoted.some((quote) => (quote.kind === "call") === (kind === "call")),
    );
    this.untestedQuotes =
      quotes.length - quoted.length + inflationQuotes.filter(({ maturity }) => maturity > subject.horizon).length;
    this.probes = [
      ...martingaleProbes(first, subject.curve, terms),
      ...(imported ? [] : [modelPriceProbe(subject.models, standard)]),
      marketPriceProbe(subject, imported ? [...quoted, ...unquoted] : quoted),
      ...inflationProbes(subject, first, { quotes: inflationQuotes, imported }),
      ...(credit && first.credit
        ? creditProbes(
            credit,
            subject.curve,
            subject.horizon,
            fundsOf(subject).flatMap((fund) => adjustmentSpreads(fund, fund)),
          )
        : []),
      resolving(CORRELATION_GAP, correlationProbe(subject.models)),
      ...fundProbes(subject),
    ];
  }

  observe(trial: Trial): void {
    for (const probe of this.probes) probe.observe(trial);
    this.counts.paths++;
    if (trial.prices.some((row) => row[1] > 1)) this.counts.negative++;
    if (trial.prices.some((row) => row[1] < 1 / (1 + EXPLOSIVE))) this.counts.explosive++;
  }

  conclude(): ScenarioValidation {
    const { paths, negative, explosive } = this.counts;
    const tests = verdicts(this.probes);
    const passed = tests.every((test) => test.passed);
    return {
      passed,
      status: overallStatus(tests),
      paths,
      tests,
      negative_rates: negative / paths,
      explosive_rates: explosive / paths,
    };
  }
}

/** Nothing leaks; and the best estimate is precise, and stays put as paths are added. Amounts are shares of the assets. */
function fundProbes(subject: Subject): Probe[] {
  const valuation = new CompanyTrials(subject);
  const running: { paths: number; bestEstimate: readonly number[] }[] = [];
  let paths = 0;
  let found: Record<"leakage" | "convergence", Finding[]> | undefined;

  const conclude = () => {
    const totals = valuation.totals();
    const { bestEstimate } = totals;
    const balance = balanceSheet(subject, totals, totals.bookGap);
    const scale = Math.max(Math.abs(balance.assets), Math.abs(balance.best_estimate.value), 1);
    const nil = { target: 0, allowance: (1000 * roundingError(...fundsOf(subject))) / scale };
    const { value, standard_error } = balance.leakage;
    const leak = { value: value / scale, variance: (standard_error / scale) ** 2, freedom: bestEstimate.length - 1 };
    const drifts = running
      .filter((early) => early.paths < paths && early.bestEstimate.length === bestEstimate.length)
      .map((early) => ({
        name: `best estimate on the first ${early.paths} paths, less on all`,
        estimate: estimateMean(early.bestEstimate.map((amount, i) => (amount - bestEstimate[i]) / scale)),
        ...nil,
      }));
    const width = exactly(halfWidth(estimateMean(bestEstimate)) / scale);
    const precision = { name: "half-width of the best estimate", estimate: width, target: 0, allowance: PRECISION };
    return {
      leakage: [{ name: "leakage", estimate: leak, ...nil, resolution: materialLeak(balance) / scale }],
      convergence: [...drifts, precision],
    };
  };
  const diagnostics = (name: "leakage" | "convergence") => () => {
    found ??= conclude();
    return found[name];
  };
  const observe = (trial: Trial): void => {
    valuation.add(trial);
    paths++;
    if (paths >= 256 && Number.isInteger(Math.log2(paths))) running.push({ paths, ...valuation.totals() });
  };
  return [
    { name: "leakage", observe, diagnostics: diagnostics("leakage") },
    { name: "convergence", observe() {}, diagnostics: diagnostics("convergence") },
  ];
}
