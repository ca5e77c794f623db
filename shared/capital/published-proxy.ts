import { solveLinear } from "../numerics/linear-system.ts";
import { dot } from "../numerics/reflection.ts";
import type { Term } from "../numerics/stepwise-polynomial.ts";
import type { Figure } from "./figure.ts";

export interface ProxyVariable {
  readonly name: string;
  /** The figure in the median scenario. The variable is the move from there, over `scale`. */
  readonly median: number;
  readonly scale: number;
  /** The least and greatest value of the variable among the fitting scenarios. */
  readonly range: readonly [number, number];
}

export interface ValidationPoint {
  readonly near_quantile: boolean;
  readonly proxy: number;
  readonly valued: number;
}

/** The polynomial of `lsmc`, whole enough to be used without nestcap. Amounts are P(0,1)·OF_1. */
export interface PublishedProxy {
  readonly variables: readonly ProxyVariable[];
  readonly terms: readonly Term[];
  /** The fitting scenarios lie where `remoteness` is at most `reach`. `moments` holds their E[x_i·x_j]. */
  readonly domain: { readonly moments: readonly (readonly number[])[]; readonly reach: number };
  /** On scenarios that the fit never saw, each valued on `paths` paths. Errors are proxy less valuation. */
  readonly validation: {
    readonly paths: number;
    readonly rms_error: number;
    readonly worst_error: number;
    /** The mean error near the 0.5% quantile: by that much the proxy understates the SCR. */
    readonly quantile_error: Figure;
    /** False if the proxy misses that quantile by over 2% of the SCR. */
    readonly passed: boolean;
    readonly points: readonly ValidationPoint[];
  };
}

/** √(xᵀ·moments⁻¹·x) */
export function remoteness(moments: PublishedProxy["domain"]["moments"], x: readonly number[]): number {
  const solved = solveLinear(
    moments.map((row) => Float64Array.from(row)),
    Float64Array.from(x),
  );
  return Math.sqrt(dot(x, [...solved]));
}
