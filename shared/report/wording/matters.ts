// The findings of a first page, each a whole sentence with its figures.

import { BOARD, type Level, type Money } from "./board.ts";
import { amount, chance, longDate, percent, points } from "./english.ts";
import * as french from "./french.ts";
import type { Translated } from "./language.ts";
import { TOPICS, type Topic } from "./topics.ts";

interface Since {
  readonly since: string;
  /** The ratio then, its change, and the part of that which own funds explain. */
  readonly from: number;
  readonly change: number;
  readonly byFunds: number;
  /** The changes in the two amounts. */
  readonly funds: number;
  readonly scr: number;
}

interface Dated {
  /** The scenario's name. */
  readonly name: string;
  readonly date: string;
  readonly ratio: number;
}

/** A step of a movement, or a move of an input: what it does to the ratio, if there is one, and to own funds. */
interface Effect {
  readonly name: string;
  readonly ratio?: number;
  readonly funds: number;
}

type Weights = Readonly<Record<"equity" | "property" | "bonds", number>>;

const requirement = ({ name }: Level) => (name === "mcr" ? "MCR" : "SCR");
const moved = (change: number) => (change < 0 ? "fell" : "rose");
const part = (change: number, onRatio: number, money: Money) =>
  change === 0
    ? "did not change"
    : `${moved(change)} by ${money(Math.abs(change))}, which ${onRatio < 0 ? "takes off" : "adds"} ${points(Math.abs(onRatio))}`;
const effect = ({ ratio, funds }: Effect, money: Money): string =>
  (ratio === undefined ? "" : `${ratio < 0 ? "lowers" : "raises"} the ratio by ${points(Math.abs(ratio))} and `) +
  `${funds < 0 ? "lowers" : "raises"} own funds by ${money(Math.abs(funds))}`;

const en = {
  shortfall: (level: Level, money: Money) =>
    `It would take ${money(-level.surplus)} more of own funds to reach ${BOARD.en.level(level)}, with the ${requirement(level)} as it is.`,
  spare: (level: Level, share: number, money: Money) =>
    `Own funds could fall by ${money(level.surplus)}, or ${percent(share, 0)}, before the ratio reached ${BOARD.en.level(level)}.`,
  since: ({ since, from, change, byFunds, funds, scr }: Since, money: Money) =>
    `Since ${longDate(since)} the ratio ${moved(change)} by ${points(Math.abs(change))}, from ${percent(from)}. ` +
    `Own funds ${part(funds, byFunds, money)}, and the SCR ${part(scr, change - byFunds, money)}.`,
  warning: (topic: Topic, size: string, all: number) =>
    `${all === 1 ? "The one warning" : `Of the ${all} warnings, the one with the largest amount`} bears on ${size}: ${TOPICS.en[topic]}.`,

  largestCharge: (risk: string, charge: string, share: number) =>
    `The largest risk is “${risk}”. Its charge is ${charge} after profit sharing, which is ${percent(share, 0)} of all the charges before diversification.`,
  absorbed: (relief: string, times: number) =>
    `The SCR counts on cutting profit sharing and tax by ${relief} after a shock. Without that it would be ${percent(times - 1, 0)} higher.`,
  internalModel: (ratio: number, scr: string) =>
    `With the company’s own model in place of the formula, the SCR is ${scr} and the ratio ${percent(ratio)}.`,
  largestDriver: (risk: string, loss: string) =>
    `The largest risk is “${risk}”. Alone, it takes ${loss} off own funds in one year out of 200.`,
  leftOut: (count: number, risk: string, exposure: string) =>
    `The SCR holds no capital for ${amount(count)} of the risks borne. The most exposed is “${risk}”, on ${exposure}.`,

  planBreached: (count: number, all: number) =>
    `Breach ahead in ${amount(count)} of the plan’s ${amount(all)} scenarios`,
  planHolds: "No breach in any year of the plan’s scenarios",
  lowest: ({ name, date, ratio }: Dated) =>
    `The lowest ratio is ${percent(ratio)}, on ${longDate(date)} in the scenario “${name}”.`,
  planThreshold: (threshold: number, mcrBreached: boolean) =>
    `A breach is a ratio under ${chance(threshold)} or an MCR that is not covered${mcrBreached ? ", and the MCR is breached" : ""}.`,
  /** `date` is undefined for a breach that is there today. */
  firstBreach: (name: string, date: string | undefined, capital?: string) =>
    (date
      ? `The first breach comes on ${longDate(date)}, in the scenario “${name}”. `
      : `The plan starts in breach, and “${name}” is the scenario that needs most capital. `) +
    (capital
      ? `Paying in ${capital} today would keep every year of that scenario clear.`
      : "No capital paid in today was found to prevent it."),
  breachChance: (value: number, threshold: number, futures: number) =>
    `In ${percent(value)} of ${amount(futures)} random futures, the ratio ends at least one year under ${chance(threshold)}.`,
  planEnd: ({ name, date, ratio }: Dated, paid: number, money: Money) =>
    `In the scenario “${name}” the ratio is ${percent(ratio)} on ${longDate(date)}, after the shareholder has ${paid < 0 ? "paid in" : "received"} ${money(Math.abs(paid))} net.`,
  stressEnd: ({ name, date, ratio }: Dated, gap: number) =>
    `The scenario “${name}” ends lowest, at ${percent(ratio)} on ${longDate(date)}, which is ${points(gap)} under the highest.`,

  step: (rank: number, step: Effect, money: Money) =>
    `The ${["largest", "second", "third"][rank]} step of the movement is “${step.name}”, which ${effect(step, money)}.`,
  move: (rank: number, move: Effect, money: Money) =>
    `The ${["worst", "second worst", "third worst"][rank]} move is “${move.name}”, which ${effect(move, money)}.`,

  noMix: (required: number) => `No mix of assets within the limits was found to reach a ratio of ${chance(required)}.`,
  mixMisses: (required: number) => `On fresh scenarios the best mix misses the ratio of ${chance(required)}.`,
  bestMix: (best: Weights, today: Weights, required: number) =>
    `For a ratio of ${chance(required)}, the best mix has ${percent(best.equity)} in equity, ${percent(best.property)} in property and ${percent(best.bonds)} in bonds, against ${percent(today.equity)}, ${percent(today.property)} and ${percent(today.bonds)} today.`,
  mixEarns: (expected: number, today: number, scr: string, ratio?: number) =>
    `That mix is expected to return ${percent(expected, 2)} in a year, against ${percent(today, 2)} today. Its SCR is ${scr}${ratio === undefined ? "" : ` and its ratio ${percent(ratio)}`}.`,

  ownFunds: (capital: string, inForce: string) =>
    `Own funds are the shareholder’s book capital, ${capital}, plus the value of the business in force, ${inForce}.`,
  guarantees: (cost: string) =>
    `The time value of the policies’ options and guarantees is ${cost}, which comes off own funds.`,
  discretionary: (benefits: string, share: number) =>
    `Future profit sharing is ${benefits}, or ${percent(share, 0)} of the best estimate. It can be cut after a loss.`,
};

const frenchMoved = (change: number, plural = false) => `${plural ? "ont" : "a"} ${change < 0 ? "baissé" : "augmenté"}`;
const frenchPart = (change: number, onRatio: number, money: Money, plural = false) =>
  change === 0
    ? `${plural ? "n’ont" : "n’a"} pas changé`
    : `${frenchMoved(change, plural)} de ${money(Math.abs(change))}, ce qui ${onRatio < 0 ? "retire" : "ajoute"} ${french.points(Math.abs(onRatio))}`;
const frenchEffect = ({ ratio, funds }: Effect, money: Money): string =>
  (ratio === undefined ? "" : `${ratio < 0 ? "abaisse" : "relève"} le ratio de ${french.points(Math.abs(ratio))} et `) +
  `${funds < 0 ? "réduit" : "accroît"} les fonds propres de ${money(Math.abs(funds))}`;

const fr: typeof en = {
  shortfall: (level, money) =>
    `Il manque ${money(-level.surplus)} de fonds propres pour atteindre ${BOARD.fr.level(level)}, à ${requirement(level)} inchangé.`,
  spare: (level, share, money) =>
    `Les fonds propres pourraient baisser de ${money(level.surplus)}, soit ${french.percent(share, 0)}, avant que le ratio n’atteigne ${BOARD.fr.level(level)}.`,
  since: ({ since, from, change, byFunds, funds, scr }, money) =>
    `Depuis le ${french.longDate(since)}, le ratio ${frenchMoved(change)} de ${french.points(Math.abs(change))}, en partant de ${french.percent(from)}. ` +
    `Les fonds propres ${frenchPart(funds, byFunds, money, true)}, et le SCR ${frenchPart(scr, change - byFunds, money)}.`,
  warning: (topic, size, all) =>
    `${all === 1 ? "Le seul avertissement" : `Des ${all} avertissements, celui au montant le plus élevé`} porte sur ${size} : ${TOPICS.fr[topic]}.`,

  largestCharge: (risk, charge, share) =>
    `Le premier risque est « ${risk} ». Son exigence, nette de participation aux bénéfices, est de ${charge}, soit ${french.percent(share, 0)} du total avant diversification.`,
  absorbed: (relief, times) =>
    `Le SCR suppose que la participation aux bénéfices et l’impôt baissent de ${relief} après un choc. Sans cela, il serait plus élevé de ${french.percent(times - 1, 0)}.`,
  internalModel: (ratio, scr) =>
    `Avec le modèle de la société à la place de la formule, le SCR est de ${scr} et le ratio de ${french.percent(ratio)}.`,
  largestDriver: (risk, loss) =>
    `Le premier risque est « ${risk} ». À lui seul, il retire ${loss} aux fonds propres une année sur 200.`,
  leftOut: (count, risk, exposure) =>
    `Le SCR ne prévoit aucun capital pour ${french.amount(count)} des risques portés. Le plus exposé est « ${risk} », sur une assiette de ${exposure}.`,

  planBreached: (count, all) =>
    `Non-respect à venir dans ${french.counted(count, "scénario")} du plan sur ${french.amount(all)}`,
  planHolds: "Exigences respectées chaque année, dans tous les scénarios du plan",
  lowest: ({ name, date, ratio }) =>
    `Le ratio le plus bas est de ${french.percent(ratio)}, le ${french.longDate(date)} dans le scénario « ${name} ».`,
  planThreshold: (threshold, mcrBreached) =>
    `Il y a non-respect si le ratio passe sous ${french.chance(threshold)} ou si le MCR n’est pas couvert${mcrBreached ? ", et le MCR cesse de l’être" : ""}.`,
  firstBreach: (name, date, capital) =>
    (date
      ? `Le premier non-respect survient le ${french.longDate(date)}, dans le scénario « ${name} ». `
      : `Le plan part d’un non-respect, et « ${name} » est le scénario qui demande le plus de capital. `) +
    (capital
      ? `Un apport de ${capital} aujourd’hui l’éviterait chaque année de ce scénario.`
      : "Aucun apport fait aujourd’hui n’a suffi à l’éviter."),
  breachChance: (value, threshold, futures) =>
    `Dans ${french.percent(value)} des ${french.amount(futures)} futurs aléatoires, le ratio termine au moins une année sous ${french.chance(threshold)}.`,
  planEnd: ({ name, date, ratio }, paid, money) =>
    `Dans le scénario « ${name} », le ratio est de ${french.percent(ratio)} le ${french.longDate(date)}, l’actionnaire ayant ${paid < 0 ? "apporté" : "reçu"} ${money(Math.abs(paid))} en net.`,
  stressEnd: ({ name, date, ratio }, gap) =>
    `Le scénario « ${name} » finit le plus bas, à ${french.percent(ratio)} le ${french.longDate(date)}, soit ${french.points(gap)} sous le plus haut.`,

  step: (rank, step, money) =>
    `Le ${["premier", "deuxième", "troisième"][rank]} poste de la variation est « ${step.name} », qui ${frenchEffect(step, money)}.`,
  move: (rank, move, money) =>
    `Le ${["", "deuxième ", "troisième "][rank]}choc le plus défavorable est « ${move.name} », qui ${frenchEffect(move, money)}.`,

  noMix: (required) => `Aucune allocation trouvée dans les limites n’atteint un ratio de ${french.chance(required)}.`,
  mixMisses: (required) =>
    `Sur de nouveaux scénarios, la meilleure allocation n’atteint pas le ratio de ${french.chance(required)}.`,
  bestMix: (best, today, required) =>
    `Pour un ratio de ${french.chance(required)}, la meilleure allocation compte ${french.percent(best.equity)} d’actions, ${french.percent(best.property)} d’immobilier et ${french.percent(best.bonds)} d’obligations, contre ${french.percent(today.equity)}, ${french.percent(today.property)} et ${french.percent(today.bonds)} aujourd’hui.`,
  mixEarns: (expected, today, scr, ratio) =>
    `Son rendement attendu à un an est de ${french.percent(expected, 2)}, contre ${french.percent(today, 2)} aujourd’hui. Son SCR est de ${scr}${ratio === undefined ? "" : ` et son ratio de ${french.percent(ratio)}`}.`,

  ownFunds: (capital, inForce) =>
    `Les fonds propres sont la somme des capitaux propres comptables, ${capital}, et de la valeur du portefeuille, ${inForce}.`,
  guarantees: (cost) =>
    `La valeur temps des options et garanties des contrats est de ${cost}, déduite des fonds propres.`,
  discretionary: (benefits, share) =>
    `La participation aux bénéfices future vaut ${benefits}, soit ${french.percent(share, 0)} de la meilleure estimation. Elle peut être réduite après une perte.`,
};

export const MATTERS: Translated<typeof en> = { en, fr };
