// Figures in messages and in the warnings that a result stores. Reports take theirs from `wording/`.

export function finite(value: number): number {
  if (!Number.isFinite(value)) throw new RangeError("a figure is not a number");
  return value;
}

/** To the unit, with thousands marked. Small amounts keep two decimals: a study may be in millions. */
export function amount(value: number): string {
  const [whole, cents] = Math.abs(value)
    .toFixed(Math.abs(value) < 1000 ? 2 : 0)
    .split(".");
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ",") + (cents && cents !== "00" ? `.${cents}` : "");
  return value < 0 && digits !== "0" ? `-${digits}` : digits;
}

export function percent(share: number, decimals: number): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

/** A gap between two ratios, or a ratio's error. */
export const points = (gap: number): string => `${(100 * gap).toFixed(1)} points`;

/** A parameter, to six digits. */
export const figure = (value: number): string => String(Number(value.toPrecision(6)));
