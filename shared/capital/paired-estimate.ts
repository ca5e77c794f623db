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

/** To first order, d(a/b) = (da − (a/b)·db)/b. */
export function quotient(a: PairedEstimate, b: PairedEstimate): PairedEstimate {
  const value = a.value / b.value;
  return { value, errors: weighted([1 / b.value, a], [-value / b.value, b]).errors };
}

export function figureOf({ value, errors }: PairedEstimate): Figure {
  return { value, standard_error: Math.hypot(...Object.values(errors).flat()) };
}
