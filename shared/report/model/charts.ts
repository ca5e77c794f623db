export type Tone = "navy" | "blue" | "pale" | "mist" | "grey" | "orange";
export type Point = readonly [x: number, y: number];
export type Range = readonly [x: number, low: number, high: number];
export type Box = readonly [left: number, right: number, low: number, high: number];

export interface Axis {
  readonly label: string;
  /** `whole` is for years, `log` is logarithmic, and `bp` and `percent` take decimals. */
  readonly unit: "amount" | "percent" | "bp" | "plain" | "whole" | "log";
  /** Values to show, even if no mark reaches them. */
  readonly including?: readonly number[];
}

/** Marks of one chart differ in shape or lightness as well as in hue. */
export type Mark = { readonly tone: Tone; readonly name?: string } & (
  | { readonly line: readonly Point[]; readonly dash?: "dashed" | "dotted" }
  | { readonly dots: readonly Point[]; readonly shape?: "dot" | "ring" | "speck" | "disc" | "halo" }
  | { readonly band: readonly Range[] }
  | { readonly whiskers: readonly Range[] }
  | { readonly boxes: readonly Box[] }
  | { readonly rule: "x" | "y"; readonly at: number; readonly dash?: "dashed" | "dotted" }
);

export interface Chart {
  readonly x: Axis;
  readonly y: Axis;
  readonly marks: readonly Mark[];
}
