// What the amount of a warning is.

import type { Translated } from "./language.ts";

const en = {
  spread: "bonds whose spread risk the SCR leaves out",
  currency: "foreign assets whose currency risk the SCR leaves out",
  large_names: "large holdings whose default the SCR leaves out",
  independent_credit: "rated bonds whose spreads are tied to no other risk",
  uncharged_bonds: "bonds that bear no spread charge, for want of a rating",
  unnamed_bonds: "bonds that bear no concentration charge, for want of an issuer",
  cash: "cash that bears no charge for its bank’s default",
  cash_and_hedges: "cash and hedges that bear no charge for default",
  equity: "equity whose shock has no symmetric adjustment",
  unplaced: "assets whose class is not known",
  unit_linked: "unit-linked reserves that lapse as euro savings do",
  book_deficit: "reserves that book assets do not cover",
  interest: "the charge for interest rates, which rests on an assumption",
  operational: "the charge for operational risk, worked out without premiums",
  risk_margin: "the risk margin, whose run-off is simplified",
  surplus_funds: "surplus funds, valued by a simplified method",
  transitional: "the transitional deduction, which exceeds the risk margin",
  mcr: "the MCR, which is at its absolute floor",
  scr: "the SCR, which is less well known than it should be",
  time_value: "the time value of guarantees, priced by a model that fits poorly",
  leak: "the largest leak that the test would miss",
};

const fr: typeof en = {
  spread: "des obligations dont le SCR ignore le risque de spread",
  currency: "des actifs en devises dont le SCR ignore le risque de change",
  large_names: "de grandes expositions dont le SCR ignore le défaut",
  independent_credit: "des obligations notées dont les spreads ne sont liés à aucun autre risque",
  uncharged_bonds: "des obligations sans exigence de spread, faute de notation",
  unnamed_bonds: "des obligations sans exigence de concentration, faute d’émetteur",
  cash: "de la trésorerie sans exigence pour le défaut de sa banque",
  cash_and_hedges: "de la trésorerie et des couvertures sans exigence pour défaut",
  equity: "des actions choquées sans ajustement symétrique",
  unplaced: "des actifs de classe inconnue",
  unit_linked: "des unités de compte rachetées comme de l’épargne en euros",
  book_deficit: "des provisions que l’actif comptable ne couvre pas",
  interest: "l’exigence pour risque de taux, qui repose sur une hypothèse",
  operational: "l’exigence pour risque opérationnel, calculée sans les primes",
  risk_margin: "la marge de risque, dont l’écoulement est simplifié",
  surplus_funds: "les fonds excédentaires, évalués par une méthode simplifiée",
  transitional: "la déduction transitoire, qui dépasse la marge de risque",
  mcr: "le MCR, qui est à son plancher absolu",
  scr: "le SCR, moins bien connu qu’il ne le faudrait",
  time_value: "la valeur temps des garanties, issue d’un modèle mal ajusté",
  leak: "la plus grande fuite que le test laisserait passer",
};

export type Topic = keyof typeof en;
export const TOPICS: Translated<typeof en> = { en, fr };
