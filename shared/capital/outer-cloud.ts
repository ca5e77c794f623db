import { type Stream, uniforms } from "../numerics/random.ts";
import { scratch } from "../numerics/scratch.ts";
import { sobolPoints } from "../numerics/sobol.ts";
import { estimateMean, type Uncertainty } from "../numerics/statistics.ts";
import { preference } from "../numerics/weighted-loops.ts";
import { weightedQuantile } from "../numerics/weighted-quantile.ts";
import type { OuterScenario } from "../scenarios/economic-model.ts";
import { tailRadiusSquared } from "./outer-sample.ts";
import { type PairedEstimate, replicated } from "./paired-estimate.ts";
import { type CapitalEstimate, REPORTED_LEVELS, RUIN_LEVEL, type Surface } from "./scr.ts";

/** Scenarios that go to the proxy at a time. */
const AT_ONCE = 4096;

/** A scenario drawn from around the quantile. `weight` undoes the preference with which it was drawn. */
export interface Drawn {
  readonly scenario: OuterScenario;
  readonly proxy: number;
  readonly weight: number;
}

/**
 * Many outer scenarios, valued by the proxy alone. They are spread wider than the real world, so that more fall in
 * the tail, and weighted back by the likelihood ratio. Independent scramblings give the quantile's sampling error.
 */
export class OuterCloud {
  readonly size: number;
  /** The proxy's 0.5% quantile. */
  readonly quantile: number;
  readonly quantileError: Uncertainty;
  /** The fall in own funds over which the tail's probability shrinks by a factor e. */
  readonly tailScale: number;
  readonly proxy: Surface;
  private readonly scramblings: number;
  private readonly seed: number;
  private readonly drivers: number;
  /** The cloud that this one grew from. Only the 0.5% quantile needs more scenarios. */
  private readonly first: OuterCloud;
  /** Scramblings follow one another. The scenarios themselves are drawn again when wanted, and so take no memory. */
  private readonly values: Float64Array;
  private readonly weights: Float64Array;

  /** The cloud has `each` scenarios in each scrambling. `smaller`, of the same proxy, lends the values that it has. */
  constructor(seed: number, drivers: number, proxy: Surface, scramblings: number, each: number, smaller?: OuterCloud) {
    const size = scramblings * each;
    this.scramblings = scramblings;
    this.seed = seed;
    this.drivers = drivers;
    this.proxy = proxy;
    this.size = size;
    this.values = new Float64Array(size);
    this.weights = new Float64Array(size);

    const known = (smaller?.size ?? 0) / scramblings;
    for (let index = 0; index < scramblings; index++) {
      const first = index * each;
      if (smaller) {
        this.values.set(smaller.values.subarray(index * known, (index + 1) * known), first);
        this.weights.set(smaller.weights.subarray(index * known, (index + 1) * known), first);
      }
      for (let done = known; done < each; done += AT_ONCE) {
        const [from, count] = [first + done, Math.min(AT_ONCE, each - done)];
        proxy.atEach(
          this.draw(from, this.weights.subarray(from, from + count)),
          this.values.subarray(from, from + count),
        );
      }
    }
    this.first = smaller?.first ?? this;
    this.tailScale =
      smaller?.tailScale ?? this.quantileAt(RUIN_LEVEL * Math.exp(0.5)) - this.quantileAt(RUIN_LEVEL * Math.exp(-0.5));
    const around = (centre: number) => [centre - this.tailScale / 2, centre + this.tailScale / 2];
    this.quantile = weightedQuantile(this.values, this.weights, RUIN_LEVEL, smaller && around(smaller.quantile));
    this.quantileError = this.spreadOfScramblings(around(this.quantile));
  }

  /** Scenarios of one scrambling from `first` on, laid end to end. It writes the weight of each in `weights`. */
  private draw(first: number, weights: Float64Array): Float64Array {
    const { seed, drivers } = this;
    const each = this.size / this.scramblings;
    const stream = { seed, purpose: "outer cloud", index: Math.floor(first / each) };
    const points = sobolPoints(drivers, stream, first % each, weights.length);
    const variance = tailRadiusSquared(drivers) / Math.max(drivers, 1);
    const { loops, rooms } = scratch(points.length, weights.length);
    const [stretched, squares] = rooms;
    stretched.values.set(points);
    loops.stretch(stretched.handle, weights.length, drivers, Math.sqrt(variance), squares.handle);
    points.set(stretched.values);
    writeExponentials(-0.5 * (variance - 1), squares.values, weights);
    return points;
  }

  private scenarioAt(i: number): OuterScenario {
    return [...this.draw(i, new Float64Array(1))];
  }

  doubled(): OuterCloud {
    return new OuterCloud(
      this.seed,
      this.drivers,
      this.proxy,
      this.scramblings,
      (2 * this.size) / this.scramblings,
      this,
    );
  }

  private quantileAt(probability: number): number {
    return weightedQuantile(this.values, this.weights, probability);
  }

  /**
   * A cloud stops growing when this looks small, which few scramblings can do by chance. So their quarters set a floor:
   * four times the points cut the variance of a quantile by a factor 8 in two dimensions, and by less in more.
   */
  private spreadOfScramblings(guess: readonly number[]): Uncertainty {
    const spreadOf = (parts: number): Uncertainty => {
      const each = this.size / parts;
      const part = (all: Float64Array, i: number) => all.subarray(i * each, (i + 1) * each);
      const quantileOf = (i: number) =>
        weightedQuantile(part(this.values, i), part(this.weights, i), RUIN_LEVEL, guess);
      return estimateMean(Array.from({ length: parts }, (_, i) => quantileOf(i)));
    };
    const whole = spreadOf(this.scramblings);
    const floor = this.drivers > 1 ? spreadOf(4 * this.scramblings).variance / 2 : 0;
    return { variance: Math.max(whole.variance, floor), freedom: whole.freedom };
  }

  /** The quantile's error by scrambling, which two clouds of one seed share. */
  errorTerms(): PairedEstimate["errors"] {
    const each = this.size / this.scramblings;
    const part = (all: Float64Array, i: number) => all.subarray(i * each, (i + 1) * each);
    const guess = [this.quantile - this.tailScale / 2, this.quantile + this.tailScale / 2];
    const quantiles = Array.from({ length: this.scramblings }, (_, i) =>
      weightedQuantile(part(this.values, i), part(this.weights, i), RUIN_LEVEL, guess),
    );
    return replicated("outer cloud", quantiles).errors;
  }

  /** The proxy's distribution, moved so that its 0.5% quantile is this one. */
  distribution(
    quantile: number,
  ): Pick<
    CapitalEstimate,
    "quantile" | "tailMean" | "ruinProbability" | "quantiles" | "basis" | "outerScenarios" | "surface"
  > {
    const { first } = this;
    const { loops, rooms } = scratch(first.size, first.size, 3);
    const [values, weights, sums] = rooms;
    values.values.set(first.values);
    weights.values.set(first.weights);
    loops.weighTail(values.handle, weights.handle, first.size, first.quantile, quantile, sums.handle);
    const [weight, shortfall, ruin] = sums.values;
    return {
      quantile,
      tailMean: quantile - shortfall / weight / RUIN_LEVEL,
      ruinProbability: ruin / weight,
      quantiles: REPORTED_LEVELS.map((probability) => ({
        probability,
        ownFunds: quantile + (first.quantileAt(probability) - first.quantile),
      })),
      basis: "proxy",
      outerScenarios: this.size,
      surface: this.proxy,
    };
  }

  /** The scenario whose proxy value is the quantile. */
  get scenario(): OuterScenario {
    return this.scenarioAt(this.values.indexOf(this.quantile));
  }

  /** Scenarios drawn from the real-world law, given that their proxy value is very near the quantile. */
  atQuantile(count: number, purpose: string): OuterScenario[] {
    return this.pick(count, this.tailScale / 8 || 1, purpose).map(({ scenario }) => scenario);
  }

  /** See `drawAround`. */
  pick(count: number, width: number, purpose: string): Drawn[] {
    const { seed, values, weights, quantile } = this;
    const cloud = { values, weights, quantile, scenarioAt: (i: number) => this.scenarioAt(i) };
    return drawAround(cloud, count, width, { seed, purpose, index: 0 });
  }
}

function writeExponentials(factor: number, values: Float64Array, into: Float64Array): void {
  for (let i = 0; i < into.length; i++) into[i] = Math.exp(factor * values[i]);
}

/** What the correction of a proxy needs of its cloud. */
export type Cloud = Pick<
  OuterCloud,
  "quantile" | "quantileError" | "tailScale" | "distribution" | "pick" | "errorTerms"
>;

/**
 * Draws scenarios, mostly within `width` of the proxy's quantile. The preference falls off slowly and is nowhere
 * zero, so that a scenario that the proxy misplaces can still be drawn, and then counts for all those like it.
 */
export function drawAround(
  cloud: { values: Float64Array; weights: Float64Array; quantile: number; scenarioAt(i: number): OuterScenario },
  count: number,
  width: number,
  stream: Stream,
): Drawn[] {
  const { values, weights, quantile } = cloud;
  const { loops, rooms } = scratch(AT_ONCE, AT_ONCE);
  const [some, running] = rooms;
  const cumulative = new Float64Array(values.length);
  let total = 0;
  for (let first = 0; first < values.length; first += AT_ONCE) {
    const size = Math.min(AT_ONCE, values.length - first);
    some.values.set(values.subarray(first, first + size));
    running.values.set(weights.subarray(first, first + size));
    total = loops.cumulatePreferred(some.handle, running.handle, size, quantile, width, total);
    cumulative.set(running.values.subarray(0, size), first);
  }

  let i = 0;
  return Array.from(uniforms(stream, count), (uniform, stratum) => {
    i = firstReaching(cumulative, (total * (stratum + uniform)) / count, i);
    return { scenario: cloud.scenarioAt(i), proxy: values[i], weight: total / preference(values[i], quantile, width) };
  });
}

/** The first place, from `from` on, at which values that never fall are not under `level`. */
function firstReaching(rising: Float64Array, level: number, from: number): number {
  let low = from;
  for (let high = rising.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (rising[middle] < level) low = middle + 1;
    else high = middle;
  }
  return low;
}
