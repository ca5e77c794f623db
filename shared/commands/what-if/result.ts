import type { Check } from "../../capital/balance-sheet.ts";
import type { MarketMove, RatioProxy } from "../../capital/what-if/proxy.ts";
import type { RatioFigures } from "../../capital/what-if/valuations.ts";
import type { Provenance, RatioScope } from "../../report/result.ts";

/** The figures after a joint move. */
export interface AfterMove extends RatioFigures {
  readonly move: MarketMove;
  /** These figures less those of the base, on the same random numbers. */
  readonly change: RatioFigures;
}

/** The result of `what-if`: `exact` if a move was given, and otherwise `proxy` with its valuations. */
export interface WhatIfResult extends Provenance, RatioScope {
  readonly command: "what-if";
  readonly base: RatioFigures;
  readonly exact?: AfterMove;
  readonly proxy?: RatioProxy;
  /** On the paths of the fit, so their levels are rough. */
  readonly fitted?: readonly AfterMove[];
  readonly left_out?: readonly AfterMove[];
  readonly checks: readonly Check[];
  readonly work: { readonly inner_paths: number; readonly rounds: number };
}
