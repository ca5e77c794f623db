// Migration and default by issuer, in the real-world year. Issuer j has the latent normal −√ρ·Z + √(1 − ρ)·ε_j, where a
// high Z is a bad year for credit. It defaults under Φ⁻¹(PD), and the thresholds above give its new rating.

import { inverseNormal, normalCdf } from "../../numerics/normal.ts";
import { uniforms } from "../../numerics/random.ts";
import { sum } from "../../numerics/statistics.ts";
import type { CreditModel } from "../credit/credit-model.ts";
import type { CreditParameters } from "../credit/parameters.ts";
import type { CreditStep, DefaultLaw } from "./risk-laws.ts";

/** What the year needs to know of a bond line. */
export interface CreditLine {
  readonly nominal: number;
  readonly term: number;
  readonly market_value?: number;
  readonly rating?: string;
  readonly credit_step?: number | "government" | "unrated";
  readonly issuer?: string;
}

interface BondHolder {
  readonly assets?: { readonly bonds: readonly CreditLine[] };
}

/** A fund, a company, or an economy that holds nothing. */
export type Holder = BondHolder & { readonly funds?: Readonly<Record<string, BondHolder>> };

export function linesOf({ assets, funds = {} }: Holder): CreditLine[] {
  const names = Object.keys(funds).sort();
  return [assets, ...names.map((name) => funds[name].assets)].flatMap((held) => held?.bonds ?? []);
}

/** A line that says nothing of its credit is taken for a government's, as the standard formula takes it. */
export const bearsCredit = ({ credit_step, rating }: CreditLine): boolean =>
  credit_step !== "government" && (credit_step !== undefined || rating !== undefined);

/** The step of a line that bears credit and that the credit model does not rate. */
export const stepOf = (line: CreditLine): CreditStep | undefined =>
  line.rating === undefined && bearsCredit(line) ? (String(line.credit_step) as CreditStep) : undefined;

/** An issuer is one name in every fund, whatever its case and spacing. */
export const issuerKey = (name: string): string => name.trim().replace(/\s+/g, " ").toLowerCase();

export const isNamed = (line: CreditLine): line is CreditLine & { readonly issuer: string } =>
  line.issuer !== undefined && bearsCredit(line);

/** A line's outcome is this, or else the index of its new rating, which is 0 for a line that has none. */
export const DEFAULTED = -1;

/** The credit model, and the year's mean speed of migration. */
export interface Migration {
  readonly model: CreditModel;
  readonly eigenvalues: CreditParameters["eigenvalues"];
  readonly speed: number;
}

/** The outcomes of a rating or a step, from default upwards, and the latent normal at which each but the last ends. */
interface Ladder {
  readonly outcomes: readonly number[];
  readonly thresholds: readonly number[];
}

interface Issuer {
  /** Its index among the distinct sets of thresholds, which cut its latent normal into bands. */
  readonly profile: number;
  /** By band: what its lines lose, at today's prices. */
  readonly losses: readonly number[];
}

export interface IssuersYear {
  /** By issuer: the band of its latent normal. `Issuers.outcomeOf` reads it. */
  readonly bands: Uint8Array;
  /** The loss on all named lines, at today's prices, as a share of their value. */
  readonly loss: number;
}

/** A uniform is used up once the bands that it has chosen are this unlikely together. */
const SPENT = 1e-4;
const sizeOf = (line: CreditLine): number => Math.abs(line.market_value ?? line.nominal);

/** Φ((threshold + √ρ·Z)/√(1 − ρ)): the chance that a latent normal is under a threshold, given Z. */
export function chanceUnder(threshold: number, correlation: number, score: number): number {
  if (!Number.isFinite(threshold)) return Number(threshold > 0);
  return normalCdf((threshold + Math.sqrt(correlation) * score) / Math.sqrt(1 - correlation));
}

export const thresholdOf = (chance: number): number =>
  chance <= 0 ? Number.NEGATIVE_INFINITY : chance >= 1 ? Number.POSITIVE_INFINITY : inverseNormal(chance);

export class Issuers {
  private readonly law: DefaultLaw;
  private readonly migration?: Migration;
  private readonly ladders = new Map<string, Ladder>();
  private readonly profiles: (readonly number[])[] = [];
  /** Largest first. */
  private readonly issuers: readonly Issuer[];
  private readonly places: ReadonlyMap<string, number>;
  private readonly exposure: number;

  constructor(lines: readonly CreditLine[], law: DefaultLaw, migration?: Migration) {
    this.law = law;
    this.migration = migration;
    const byName = new Map<string, CreditLine[]>();
    for (const line of lines.filter(isNamed)) {
      const key = issuerKey(line.issuer);
      if (!byName.get(key)?.push(line)) byName.set(key, [line]);
    }
    const held = [...byName].map(([key, own]) => ({ key, own, size: sum(own.map(sizeOf)) }));
    held.sort((a, b) => b.size - a.size || (a.key < b.key ? -1 : 1));
    this.places = new Map(held.map(({ key }, place) => [key, place]));
    this.exposure = sum(held.map(({ size }) => size));

    const known = new Map<string, number>();
    this.issuers = held.map(({ own }) => {
      const thresholds = [...new Set(own.flatMap((line) => this.ladderOf(line).thresholds))].sort((a, b) => a - b);
      const profile = known.get(thresholds.join()) ?? this.profiles.push(thresholds) - 1;
      known.set(thresholds.join(), profile);
      const byLine = own.map((line) => this.outcomesByBand(line, thresholds).map((to) => this.lossOn(line, to)));
      return { profile, losses: byLine[0].map((_, band) => sum(byLine.map((losses) => losses[band]))) };
    });
  }

  /** Returns what reads a named line's outcome in a year. */
  outcomeOf(line: CreditLine & { readonly issuer: string }): (year: IssuersYear) => number {
    const place = this.places.get(issuerKey(line.issuer));
    if (place === undefined) throw new RangeError(`The real-world year has no issuer ${line.issuer}.`);
    const outcomes = this.outcomesByBand(line, this.profiles[this.issuers[place].profile]);
    return ({ bands }) => outcomes[bands[place]];
  }

  /**
   * Every issuer's band, from Z and one more standard normal, as an arithmetic code is read: the uniform chooses the
   * largest issuer's band, and its place within that band is a new uniform for the next. So the issuers are independent
   * given Z, and a high `own` score strikes the largest names. A score of 0 is the median year, in which every ε is 0.
   */
  draw(score: number, own: number): IssuersYear {
    const { correlation } = this.law;
    const chances = this.profiles.map((thresholds) => thresholds.map((at) => chanceUnder(at, correlation, score)));
    const seed = Math.round(own * 2 ** 36);
    const bands = new Uint8Array(this.issuers.length);
    let [uniform, width, loss] = [normalCdf(-own), 1, 0];
    for (let j = 0; j < bands.length; j++) {
      if (seed === 0) uniform = 0.5;
      else if (width < SPENT) [uniform, width] = [uniforms({ seed, purpose: "issuers", index: j }, 1)[0], 1];
      const { profile, losses } = this.issuers[j];
      const cumulative = chances[profile];
      let band = 0;
      while (band < cumulative.length && uniform >= cumulative[band] && cumulative[band] < 1) band++;
      const low = band > 0 ? cumulative[band - 1] : 0;
      const span = (band < cumulative.length ? cumulative[band] : 1) - low;
      uniform = (uniform - low) / span;
      width *= span;
      bands[j] = band;
      loss += losses[band];
    }
    return { bands, loss: this.exposure > 0 ? loss / this.exposure : 0 };
  }

  private outcomesByBand(line: CreditLine, bandEnds: readonly number[]): number[] {
    const { outcomes, thresholds } = this.ladderOf(line);
    const under = (end: number) => outcomes[thresholds.filter((threshold) => threshold < end).length];
    return [...bandEnds.map(under), outcomes[outcomes.length - 1]];
  }

  private ladderOf(line: CreditLine): Ladder {
    const step = stepOf(line);
    const key = step ? `step ${step}` : `rating ${line.rating}`;
    let ladder = this.ladders.get(key);
    ladder ??= step
      ? { outcomes: [DEFAULTED, 0], thresholds: [thresholdOf(this.law.probabilities[step])] }
      : this.ratingLadder(line);
    this.ladders.set(key, ladder);
    return ladder;
  }

  private ratingOf({ rating = "" }: CreditLine): Migration & { readonly from: number } {
    const from = this.migration?.model.ratings.indexOf(rating) ?? -1;
    if (!this.migration || from < 0) throw new RangeError(`The credit model has no rating ${rating}.`);
    return { ...this.migration, from };
  }

  /** From the rating's row of V·diag(e^(d·speed))·V⁻¹. Ratings are listed from the best. */
  private ratingLadder(line: CreditLine): Ladder {
    const { model, eigenvalues, speed, from } = this.ratingOf(line);
    const chance = (to: number) =>
      Math.max(0, sum(eigenvalues.map((d, j) => model.vectors[from][j] * Math.exp(d * speed) * model.inverse[j][to])));
    const ratings = [...model.ratings.keys()].reverse();
    const atLeast = (rung: number) => sum(ratings.slice(rung).map(chance));
    return { outcomes: [DEFAULTED, ...ratings], thresholds: ratings.map((_, rung) => thresholdOf(1 - atLeast(rung))) };
  }

  /** A migration is priced on a zero-coupon bond of the line's term. It only places the scenario for a proxy. */
  private lossOn(line: CreditLine, outcome: number): number {
    if (stepOf(line)) return outcome === DEFAULTED ? sizeOf(line) * (1 - this.law.recovery) : 0;
    const { model, from } = this.ratingOf(line);
    const term = Math.max(Math.round(line.term) - 1, 0);
    const survival = (rating: number) =>
      sum(model.vectors[rating].map((entry, j) => entry * model.modeFactor(j, term) * sum(model.inverse[j])));
    const paid = (to: number) => model.recovery + (to === DEFAULTED ? 0 : (1 - model.recovery) * survival(to));
    return sizeOf(line) * (1 - paid(outcome) / paid(from));
  }
}
