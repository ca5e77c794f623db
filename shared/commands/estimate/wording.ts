import { amount, percent, points } from "../../report/wording/english.ts";
import * as french from "../../report/wording/french.ts";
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

const fr: typeof en = {
  title: "Estimation",
  moves: "Mouvements de marché",
  after: "Après les mouvements, par approximation",
  ownFunds: (before, error) =>
    `contre ${french.amount(before)} ; l’erreur courante de l’approximation est de ${french.amount(error)}`,
  held: "inchangé",
  ratio: (error, before, errorBefore) =>
    `± ${french.points(error)}, contre ${french.percent(before)} ± ${french.points(errorBefore)}`,
};

export const WORDING: Translated<typeof en> = { en, fr };
