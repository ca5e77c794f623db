import type { FundAllocation, Mix, MixFigures } from "../../../allocation/fund/figures.ts";
import { type PartName, ratingOfPart } from "../../../allocation/fund/problem.ts";
import { amount, type Cell, fixed, percent, signed } from "../../../report/model/cells.ts";
import {
  alert,
  brief,
  type Content,
  columns,
  detail,
  EVERYWHERE,
  folded,
  type Headline,
  heading,
  headlines,
  note,
  part,
  type Section,
  table,
  total,
} from "../../../report/model/document.ts";
import { ratioKindOf } from "../../../report/ratio-names.ts";
import { checksHeadline } from "../../../report/sections/checks.ts";
import { estimateHeadline, ratioHeadline } from "../../../report/sections/headlines.ts";
import { CASES } from "../../../report/wording/cases.ts";
import { COMMON, type RatioKind } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { AllocateResult } from "../result.ts";
import { WORDING } from "../wording.ts";

export const FUND_CLASSES = ["equity", "property", "cash", "bonds"] as const;

/** The parts of the bonds whose share is chosen. */
export const partsOf = ({ bond_shares = {} }: Mix, language: Language) =>
  (Object.keys(bond_shares) as PartName[]).map((name) => ({
    name,
    label: WORDING[language].fund.bondPart(ratingOfPart(name)),
  }));

export function fundLead(result: AllocateResult, language: Language): Content {
  const [words, common] = [WORDING[language].fund, COMMON[language]];
  const { best, safest, today, objective, required_ratio } = result.allocation;
  const shown = best ?? safest ?? today;
  const [aim, ratioName] = [words.objectives[objective], common.ratioNames[ratioKindOf(result, today)]];
  const { value, standard_error } = shown.expected_return;
  const aimHeadline: Headline =
    objective === "expected_return"
      ? [aim, percent(value, 2), words.errorOfReturn(standard_error)]
      : estimateHeadline(aim, shown.value_in_force, language);
  const goal = words.goal(ratioName, required_ratio, CASES[language].scrBy(result.settings));
  const remarks = [words.fresh, common.ratioDefined(ratioKindOf(result, today))];
  const found = best ? words.best(aim, goal) : words.shown[safest ? "safest" : "today"];
  return [
    !best && alert(words.infeasible(goal)),
    best?.meets_ratio === false && alert(words.misses(required_ratio)),
    headlines([
      aimHeadline,
      ratioHeadline(ratioName, shown.solvency_ratio, language),
      estimateHeadline(common.scr, shown.scr, language),
      checksHeadline(result, language),
    ]),
    detail(note([found, ...remarks].join(" "))),
    brief(best && note(found), remarks.map(note)),
  ];
}

export function chosenMix({ today, best, safest }: FundAllocation, kind: RatioKind, language: Language): Section {
  const [{ fund: words, assetClass, mixNames }, common] = [WORDING[language], COMMON[language]];
  const chosen = best ?? safest;
  const body = () => {
    if (!chosen) return false;
    const { trades } = chosen;
    const head = [words.today, mixNames[best ? "best" : "safest"]];
    const both = (label: string, cell: (figures: MixFigures) => Cell) => [label, cell(today), cell(chosen)];
    const bought = (name: keyof typeof trades.bought) => signed(amount(trades.bought[name]));
    const holdings = [
      ...FUND_CLASSES.map((name) => [...both(assetClass(name), ({ mix }) => percent(mix[name])), bought(name)]),
      ...(chosen.mix.other_assets
        ? [[...both(words.otherAssets, ({ mix }) => percent(mix.other_assets ?? 0)), ""]]
        : []),
      ...partsOf(chosen.mix, language).map(({ name, label }) => [
        ...both(label, ({ mix }) => percent(mix.bond_shares?.[name] ?? 0)),
        signed(amount(trades.bonds_bought?.[name] ?? 0)),
      ]),
      [...both(words.caps, ({ mix }) => amount(mix.cap_notional)), bought("caps")],
      [...both(words.term, ({ mix }) => fixed(mix.bond_term)), ""],
    ];
    const effects = [
      both(words.objectives.expected_return, (one) => percent(one.expected_return, 3)),
      both(common.valueInForce, (one) => amount(one.value_in_force)),
      both(common.ownFunds, (one) => amount(one.own_funds)),
      ...(chosen.eligible_own_funds ? [both(common.eligibleOwnFunds, (one) => amount(one.eligible_own_funds))] : []),
      both(common.scr, (one) => amount(one.scr)),
      total(...both(common.ratioNames[kind], (one) => percent(one.solvency_ratio))),
    ];
    const booked = Object.entries(words.booked).map(([key, label]) =>
      part(label, amount(trades[key as keyof typeof words.booked])),
    );
    const books = table([], [[words.realisedGains, amount(trades.realised_gains)], ...booked]);
    return [
      table([words.share, ...head, words.bought], holdings),
      chosen.purchases !== undefined && note(words.purchases),
      detail(heading(words.changes)),
      table(["", ...head], effects),
      detail(note(words.corridors(chosen.corridors))),
      folded(words.books, columns(books)),
      brief(heading(words.books), books),
    ];
  };
  return { title: best ? words.chosenMix : words.safestMix, media: EVERYWHERE, body };
}
