import type { Figure } from "../../capital/figure.ts";

/** An estimate as two cells of a table, empty if there is none. */
export function figureCells(name: string, figure: Figure | null | undefined): Record<string, number | string> {
  return { [name]: figure?.value ?? "", [`${name}_standard_error`]: figure?.standard_error ?? "" };
}
