import type { Matrix } from "../../numerics/correlation.ts";
import type { FactorModel } from "../factor-model.ts";
import type { CreditParameters } from "./parameters.ts";

/** What a fund needs of the credit model. Between ratings the generator is V·diag(d)·V⁻¹, with a mode j for each rating. */
export interface CreditModel extends FactorModel {
  readonly ratings: readonly string[];
  readonly recovery: number;
  readonly defaults: CreditParameters["defaults"];
  /** V */
  readonly vectors: Matrix;
  readonly inverse: Matrix;
  /** φ_j(years, π₀) */
  modeFactor(mode: number, years: number): number;
}
