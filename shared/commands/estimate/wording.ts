import { amount, percent, points } from "../../report/wording/english.ts";
import type { Translated } from "../../report/wording/language.ts";

const en = {
  title: "Estimate",
  moves: "Market moves",
  after: "After the moves, by proxy",
  ownFunds: (before: number, error: number) => `from ${amount(before)}; the proxy's typical error is ${amount(error)}`,
  held: "held as it was",
  ratio: (error: number, before: number, errorBefore: number) =>
    `± ${points(error)}, from ${percent(before)} ± ${points(errorBefore)}`,
};

export const WORDING: Translated<typeof en> = { en };
