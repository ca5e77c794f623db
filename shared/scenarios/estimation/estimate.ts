/** A fitted model, with what its user should know of the fit. */
export interface Fitted<Model> {
  readonly model: Model;
  readonly flags: readonly string[];
}

/** Why the data do not admit a model. */
export interface Inadmissible {
  readonly reason: string;
}

export type FitOutcome<Model> = Fitted<Model> | Inadmissible;

export const isFitted = <T extends object>(estimate: T | Inadmissible): estimate is T => !("reason" in estimate);

/** To three digits, for a message. */
export const rounded = (value: number) => Number(value.toPrecision(3));

export function tooFew(count: number, least: number, what: string): Inadmissible | undefined {
  return count < least ? { reason: `It needs at least ${least} ${what}, and there are ${count}.` } : undefined;
}
