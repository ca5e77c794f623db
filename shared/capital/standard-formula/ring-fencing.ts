// Articles 81 and 217: a company in parts, which are its ring-fenced funds and the remainder.

import { sum } from "../../numerics/statistics.ts";

export interface Part {
  /** The ring-fenced fund's name. Null for the remainder, whose funds are aggregated as one. */
  readonly fund: string | null;
  readonly notional_scr: number;
  /** Assets less best estimate, risk margin and deferred tax. */
  readonly own_funds: number;
  /** Those of them that can cover only this fund's losses. */
  readonly restricted_own_funds: number;
}

export interface RingFencing {
  readonly parts: readonly (Part & { readonly deduction: number })[];
  /** Σ (restricted own funds − notional SCR)⁺, which eligible own funds are net of. */
  readonly deduction: number;
}

/** The notional SCRs add up, and restricted own funds count only as far as their own fund's notional SCR. */
export function ringFenced(given: readonly Part[]): RingFencing & { readonly scr: number; readonly ownFunds: number } {
  const parts = given.map((part) => ({
    ...part,
    deduction: Math.max(part.restricted_own_funds - part.notional_scr, 0),
  }));
  const deduction = sum(parts.map((part) => part.deduction));
  const ownFunds = sum(parts.map((part) => part.own_funds)) - deduction;
  return { parts, deduction, scr: sum(parts.map((part) => part.notional_scr)), ownFunds };
}
