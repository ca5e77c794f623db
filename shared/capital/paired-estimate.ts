// Estimates that remember where their errors come from, so that what two of them share cancels in their difference.

import { mean, sum } from "../numerics/statistics.ts";
import type { Figure } from "./figure.ts";

export interface PairedEstimate {
  readonly value: number;
  /** By independent source: the part of the error that each of its replicates gives. Their squares sum to the variance. */
  readonly errors: Readonly<Record<string, readonly number[]>>;
}

export const exact = (value: number): PairedEstimate => ({ value, errors: {} });

/** The deviations of values from their mean, times a factor. */
export function deviations(values: readonly number[], factor: number): number[] {
  const centre = mean(values);
  return values.map((value) => factor * (value - centre));
}

/** The mean of independent replicates. */
export function replicated(source: string, values: readonly number[]): PairedEstimate {
  const count = values.length;
  return { value: mean(values), errors: { [source]: deviations(values, 1 / Math.sqrt(count * (count - 1))) } };
}

/** A jackknife estimate. `without` holds the figure worked out again without each replicate in turn. */
export function jackknifed(source: string, value: number, without: readonly number[]): PairedEstimate {
  return { value, errors: { [source]: deviations(without, -Math.sqrt(1 - 1 / without.length)) } };
}

/** Works something out from means of replicates. */
type Compute<Computed> = (average: (replicates: readonly number[]) => number) => Computed;

/** Estimates any figure of what was worked out. */
type Resampled<Computed> = (pick: (computed: Computed) => number) => PairedEstimate;

const meanWithout = (isOut: (i: number) => boolean) => (all: readonly number[]) =>
  mean(all.filter((_, i) => !isOut(i)));

export function leftOutInTurn<Computed>(
  source: string,
  count: number,
  compute: Compute<Computed>,
): Resampled<Computed> {
  const whole = compute(mean);
  const others = Array.from({ length: count }, (_, left) => compute(meanWithout((i) => i === left)));
  return (pick) => jackknifed(source, pick(whole), others.map(pick));
}

/** Entry (row, column) of Sylvester's Hadamard matrix: 1 or −1. Every row but the first splits the columns in halves. */
function hadamard(row: number, column: number): number {
  let sign = 1;
  for (let common = row & column; common > 0; common &= common - 1) sign = -sign;
  return sign;
}

/**
 * Balanced repeated replication. The mean of half the replicates strays from that of all by one standard error, so it
 * crosses a kink, such as a tie between two shocks, about as often as another seed would. The jackknife moves far less,
 * and overstates the error of a change there. Of a plain mean, the errors are those of `replicated`, term by term.
 */
export function halfSampled<Computed>(source: string, count: number, compute: Compute<Computed>): Resampled<Computed> {
  if (!Number.isInteger(Math.log2(count))) return leftOutInTurn(source, count, compute);
  const places = Array.from({ length: count }, (_, i) => i);
  const whole = compute(mean);
  const halves = places.slice(1).map((row) => compute(meanWithout((i) => hadamard(row, i) < 0)));
  return (pick) => {
    const value = pick(whole);
    const gaps = halves.map((half) => (pick(half) - value) / Math.sqrt(count * (count - 1)));
    return { value, errors: { [source]: places.map((i) => sum(gaps.map((gap, h) => gap * hadamard(h + 1, i)))) } };
  };
}

/** Σ weight·term */
export function weighted(...terms: (readonly [number, PairedEstimate])[]): PairedEstimate {
  const errors: Record<string, number[]> = {};
  for (const [weight, term] of terms) {
    for (const [source, parts] of Object.entries(term.errors)) {
      // Two estimates may have taken different numbers of a source's replicates.
      errors[source] ??= [];
      for (const [i, part] of parts.entries()) errors[source][i] = weight * part + (errors[source][i] ?? 0);
    }
  }
  return { value: sum(terms.map(([weight, term]) => weight * term.value)), errors };
}

export const difference = (a: PairedEstimate, b: PairedEstimate): PairedEstimate => weighted([1, a], [-1, b]);

/** To first order, d(ab) = b·da + a·db. */
export function product(a: PairedEstimate, b: PairedEstimate): PairedEstimate {
  return { value: a.value * b.value, errors: weighted([b.value, a], [a.value, b]).errors };
}

/** To first order, d(a/b) = (da − (a/b)·db)/b. */
export function quotient(a: PairedEstimate, b: PairedEstimate): PairedEstimate {
  const value = a.value / b.value;
  return { value, errors: weighted([1 / b.value, a], [-value / b.value, b]).errors };
}

export function figureOf({ value, errors }: PairedEstimate): Figure {
  return { value, standard_error: Math.hypot(...Object.values(errors).flat()) };
}
