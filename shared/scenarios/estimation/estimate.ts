/** A fitted model, with what its user should know of the fit. */
export interface Fitted<Model> {
  readonly model: Model;
  readonly flags: readonly string[];
}

/** Why the data do not admit a model. */
export interface Inadmissible {
  readonly reason: string;
}

export type Estimate<Model> = Fitted<Model> | Inadmissible;

export const isFitted = <T extends object>(estimate: T | Inadmissible): estimate is T => !("reason" in estimate);

/** To three digits, for a message. */
export const rounded = (value: number) => Number(value.toPrecision(3));

export function tooFew(count: number, least: number, what: string): Inadmissible | undefined {
  return count < least ? { reason: `It needs at least ${least} ${what}, and there are ${count}.` } : undefined;
}

/** Splits what `fit` gives for each name into fits and refusals. */
export function compare<Name extends string, F extends object>(
  names: readonly Name[],
  fit: (name: Name) => F | Inadmissible,
) {
  const fits: F[] = [];
  const refused: { name: string; reason: string }[] = [];
  for (const name of names) {
    const found = fit(name);
    if (isFitted(found)) fits.push(found);
    else refused.push({ name, reason: found.reason });
  }
  return { fits, not_fitted: refused };
}
