/** A Monte Carlo estimate, as results publish it. */
export interface Figure {
  readonly value: number;
  readonly standard_error: number;
}
