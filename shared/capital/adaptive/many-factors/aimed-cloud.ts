import { estimateMean, sum, type Uncertainty } from "../../../numerics/statistics.ts";
import { weightedQuantile } from "../../../numerics/weighted-quantile.ts";
import type { OuterScenario } from "../../../scenarios/economic-model.ts";
import { type Cloud, type Drawn, drawAround } from "../../outer-cloud.ts";
import { deviations, type PairedEstimate } from "../../paired-estimate.ts";
import { REPORTED_LEVELS, RUIN_LEVEL, type Surface } from "../../scr.ts";
import { CLOUD } from "../constants.ts";
import { AIM, SMALL_CLOUD } from "./constants.ts";
import { lawAimedAt, TailLaw } from "./tail-law.ts";

/** Scenarios that go to the proxy at a time. */
const AT_ONCE = 4096;

/** What a cloud is drawn from. Clouds of different purposes are independent. */
interface Source {
  readonly seed: number;
  readonly purpose: string;
  readonly law: TailLaw;
  readonly proxy: Surface;
  readonly scramblings: number;
}

/** Outer scenarios from a law that is aimed at the tail, valued by the proxy alone and weighted back. */
export class AimedCloud implements Cloud {
  readonly size: number;
  readonly quantile: number;
  readonly quantileError: Uncertainty;
  readonly tailScale: number;
  private readonly source: Source;
  /** Scramblings follow one another. */
  private readonly values: Float64Array;
  private readonly weights: Float64Array;
  /** Of the weights: 1, but for sampling error. */
  private readonly meanWeight: number;

  /** `smaller`, of the same source, lends the values that it has. */
  constructor(source: Source, size: number, smaller?: AimedCloud) {
    const { scramblings, proxy } = source;
    const [values, weights] = [new Float64Array(size), new Float64Array(size)];
    this.source = source;
    this.size = size;
    this.values = values;
    this.weights = weights;
    const [each, known] = [size / scramblings, (smaller?.size ?? 0) / scramblings];
    for (let index = 0; index < scramblings; index++) {
      if (smaller) {
        values.set(smaller.values.subarray(index * known, (index + 1) * known), index * each);
        weights.set(smaller.weights.subarray(index * known, (index + 1) * known), index * each);
      }
      for (let from = index * each + known, end = (index + 1) * each; from < end; from += AT_ONCE) {
        const to = Math.min(from + AT_ONCE, end);
        proxy.atEach(this.draw(from, weights.subarray(from, to)), values.subarray(from, to));
      }
    }
    this.meanWeight = sum(weights) / size;
    this.quantile = this.quantileAt(RUIN_LEVEL);
    this.tailScale = this.quantileAt(RUIN_LEVEL * Math.exp(0.5)) - this.quantileAt(RUIN_LEVEL * Math.exp(-0.5));
    this.quantileError = this.woodruffError();
  }

  private draw(first: number, weights: Float64Array): Float64Array {
    const { seed, purpose, law, scramblings } = this.source;
    const each = this.size / scramblings;
    return law.draw({ seed, purpose, index: Math.floor(first / each) }, first % each, weights);
  }

  private scenarioAt(i: number): OuterScenario {
    return [...this.draw(i, new Float64Array(1))];
  }

  doubled(): AimedCloud {
    return new AimedCloud(this.source, 2 * this.size, this);
  }

  /** Few scenarios carry the weight above the tail, so they alone bear the error of the weights' mean. */
  private get aboveTail(): number {
    return (this.meanWeight - RUIN_LEVEL) / (1 - RUIN_LEVEL);
  }

  quantileAt(probability: number): number {
    const weight = Math.min(probability, RUIN_LEVEL) + Math.max(probability - RUIN_LEVEL, 0) * this.aboveTail;
    return weightedQuantile(this.values, this.weights, weight / this.meanWeight);
  }

  /** E[f(proxy)] over the scenarios from `first` to `end`. */
  private expected(f: (proxy: number) => number, first = 0, end = this.size): number {
    let total = 0;
    for (let i = first; i < end; i++) total += this.weights[i] * f(this.values[i]);
    return total / (end - first);
  }

  /**
   * The error of the tail's probability, read back through the quantiles on either side. It needs no density, so it is 0
   * inside an atom, and spans a gap that the quantile could jump.
   */
  private woodruffError(): Uncertainty {
    const chance = estimateMean(this.tailChances());
    const share = Math.min((CLOUD.errorsPerWidth * Math.sqrt(chance.variance)) / chance.value, 0.9);
    const reach = Math.max(
      ...[-share, share].map((by) => Math.abs(this.quantileAt(RUIN_LEVEL * (1 + by)) - this.quantile)),
    );
    return { variance: (reach / CLOUD.errorsPerWidth) ** 2, freedom: chance.freedom };
  }

  /** By scrambling: the probability of the quantile or less. */
  private tailChances(): number[] {
    const { scramblings } = this.source;
    const each = this.size / scramblings;
    const isUnder = (proxy: number) => Number(proxy <= this.quantile);
    return Array.from({ length: scramblings }, (_, i) => this.expected(isUnder, i * each, (i + 1) * each));
  }

  /** The quantile's error by scrambling, which two clouds of one seed share in part. */
  errorTerms(): PairedEstimate["errors"] {
    const chances = this.tailChances();
    const length = Math.hypot(...deviations(chances, 1)) || 1;
    return { "aimed cloud": deviations(chances, -Math.sqrt(this.quantileError.variance) / length) };
  }

  /** A law aimed at this cloud's tail. */
  aim(): TailLaw {
    const { values, weights, size, source } = this;
    const { drivers } = source.law;
    const [level, each] = [this.quantileAt(AIM.level), size / source.scramblings];
    const [tail, tailWeights]: [OuterScenario[], number[]] = [[], []];
    for (let first = 0; first < size; first += each) {
      const scenarios = this.draw(first, new Float64Array(each));
      for (let i = 0; i < each; i++) {
        if (values[first + i] > level) continue;
        tail.push(Array.from(scenarios.subarray(i * drivers, (i + 1) * drivers)));
        tailWeights.push(weights[first + i]);
      }
    }
    return lawAimedAt(tail, tailWeights);
  }

  distribution(quantile: number): ReturnType<Cloud["distribution"]> {
    const shift = quantile - this.quantile;
    const ruined = this.expected((proxy) => Number(proxy + shift < 0));
    return {
      quantile,
      tailMean: quantile - this.expected((proxy) => Math.max(this.quantile - proxy, 0)) / RUIN_LEVEL,
      ruinProbability: Math.min(1, Math.min(ruined, RUIN_LEVEL) + Math.max(ruined - RUIN_LEVEL, 0) / this.aboveTail),
      quantiles: REPORTED_LEVELS.map((probability) => ({
        probability,
        ownFunds: this.quantileAt(probability) + shift,
      })),
      basis: "proxy",
      outerScenarios: this.size,
      surface: this.source.proxy,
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

  pick(count: number, width: number, purpose: string): Drawn[] {
    return this.drawn(this.weights, count, width, purpose);
  }

  /** As `pick`, but as if all the cloud's scenarios were equally likely. They serve to train a proxy. */
  explore(count: number, width: number, purpose: string): Drawn[] {
    return this.drawn(new Float64Array(this.size).fill(1), count, width, purpose);
  }

  private drawn(weights: Float64Array, count: number, width: number, purpose: string): Drawn[] {
    const { values, quantile, source } = this;
    const stream = { seed: source.seed, purpose, index: 0 };
    return drawAround({ values, weights, quantile, scenarioAt: (i) => this.scenarioAt(i) }, count, width, stream);
  }
}

/** A small cloud on any surface, aimed by a smaller one. */
export function cloudAimedAt(proxy: Surface, drivers: number, seed: number, purpose: string): AimedCloud {
  const source = { seed, proxy, scramblings: SMALL_CLOUD.scramblings };
  const wide = new AimedCloud(
    { ...source, purpose: `${purpose} aim`, law: new TailLaw(drivers) },
    SMALL_CLOUD.wideSize,
  );
  return new AimedCloud({ ...source, purpose, law: wide.aim() }, SMALL_CLOUD.size);
}
