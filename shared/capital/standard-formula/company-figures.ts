// A company's figures from those of its funds. The losses of each shock are summed, and then aggregated once.

import { sum } from "../../numerics/statistics.ts";
import { type Aggregate, aggregate, bindingCurrencies, type Charge, type Charges } from "./aggregation.ts";
import { type Assumptions, INPUT_CHARGES } from "./assumptions.ts";
import type { Figures, ShockFigures, Volumes } from "./figures.ts";
import { cover, type NetAssets } from "./own-funds.ts";
import { formulaProvisions, minimumCapital, type Position, type Provisions, requirements } from "./requirements.ts";
import { ringFenced } from "./ring-fencing.ts";
import type { Rules } from "./rules.ts";
import type { Impact } from "./shock.ts";

/** What one fund brings to its company. */
export interface Member extends Pick<Figures, "shocks" | "provisions"> {
  readonly assets: number;
  readonly volumes: Volumes;
  readonly assumptions: Assumptions;
  /** Multiplies all its amounts. It is 1, except in the derivative that gives the fund's share. */
  readonly weight: number;
}

/** A ring-fenced fund, or the remainder. */
export interface Block {
  readonly fund: string | null;
  /** The places of its funds among the company's. */
  readonly members: readonly number[];
  readonly runOff: readonly number[];
  /** The most own funds that are restricted, beside its surplus funds. */
  readonly restricted: number;
}

export interface Company {
  readonly blocks: readonly Block[];
  /** The company's own `standard_formula`. Its amounts belong to the remainder. */
  readonly assumptions: Assumptions;
  rulesFor(assumptions: Assumptions): Rules;
}

const NO_CHARGE: Charge = { gross: 0, net: 0 };

const weighted = (members: readonly Member[], amount: (member: Member) => number | undefined): number =>
  sum(members.map((member) => member.weight * (amount(member) ?? 0)));

/** The amounts that the study gives, added up. One that nobody gives stays absent. */
export function summedAssumptions(
  { inputs, recoverable_tax, own_funds, ...common }: Assumptions,
  funds: readonly Pick<Member, "assumptions" | "weight">[],
  withOwn = true,
): Assumptions {
  const all = [...funds, ...(withOwn ? [{ assumptions: { inputs, recoverable_tax }, weight: 1 }] : [])];
  const summed = (pick: (given: Assumptions) => number | undefined) =>
    all.some(({ assumptions }) => pick(assumptions) !== undefined)
      ? sum(all.map(({ assumptions, weight }) => weight * (pick(assumptions) ?? 0)))
      : undefined;
  const last_year = summed((given) => given.earned_premiums?.last_year);
  const year_before = summed((given) => given.earned_premiums?.year_before) ?? 0;
  return {
    ...common,
    ...(withOwn && own_funds && { own_funds }),
    ...(last_year !== undefined && { earned_premiums: { last_year, year_before } }),
    recoverable_tax: summed((given) => given.recoverable_tax),
    inputs: Object.fromEntries(INPUT_CHARGES.map((name) => [name, summed((given) => given.inputs?.[name])])),
  };
}

const bestEstimateOf = ({ provisions }: Member) => sum(Object.values(provisions));

/** Each scenario's effect on all these funds. A fund that it spares stays as it is today. */
function summedShocks(members: readonly Member[]): ShockFigures[] {
  const groups = new Map<string, { member: Member; shock: ShockFigures }[]>();
  for (const member of members)
    for (const shock of member.shocks) {
      const key = `${shock.risk} ${shock.name}`;
      groups.set(key, [...(groups.get(key) ?? []), { member, shock }]);
    }
  const [assets, bestEstimate] = [weighted(members, (member) => member.assets), weighted(members, bestEstimateOf)];
  return [...groups.values()].map((struck): ShockFigures => {
    const of = (amount: (shock: ShockFigures, member: Member) => number | undefined) =>
      sum(struck.map(({ member, shock }) => member.weight * (amount(shock, member) ?? 0)));
    const [{ shock: first }] = struck;
    return {
      ...first,
      ...(first.exposure !== undefined && { exposure: of((shock) => shock.exposure) }),
      ...(first.tied !== undefined && { tied: of((shock) => shock.tied) }),
      ...(first.struck !== undefined && { struck: of((shock) => shock.struck) }),
      assets: assets + of((shock, member) => shock.assets - member.assets),
      best_estimate: bestEstimate + of((shock, member) => shock.best_estimate - bestEstimateOf(member)),
      parts: {
        fall_in_assets: of(({ parts }) => parts?.fall_in_assets),
        unit_linked_reserves: of(({ parts }) => parts?.unit_linked_reserves),
        guaranteed: of(({ parts }) => parts?.guaranteed),
        discretionary: of(({ parts }) => parts?.discretionary),
      },
      gross: of((shock) => shock.gross),
      net: of((shock) => shock.net),
      loss: of((shock) => shock.loss),
    };
  });
}

function positionOf(members: readonly Member[], runOff: readonly number[], { volumes }: Member): Position {
  const provision = (name: keyof Provisions) => weighted(members, ({ provisions }) => provisions[name]);
  const volume = (name: "taxBase" | "surplusFunds" | "capitalAtRisk" | "unitLinkedExpenses" | "rounding") =>
    weighted(members, (member) => member.volumes[name]);
  return {
    ...volumes,
    assets: weighted(members, (member) => member.assets),
    provisions: {
      guaranteed: provision("guaranteed"),
      discretionary: provision("discretionary"),
      unit_linked: provision("unit_linked"),
    },
    taxBase: volume("taxBase"),
    surplusFunds: volume("surplusFunds"),
    capitalAtRisk: volume("capitalAtRisk"),
    unitLinkedExpenses: volume("unitLinkedExpenses"),
    rounding: volume("rounding"),
    runOff,
  };
}

/** Article 217: of rates, lapses and each currency, every part takes the scenario that is worst for the whole company. */
function bindsFor({ binding }: Aggregate, shocks: readonly Impact[]): (impact: Impact) => boolean {
  const currencies = bindingCurrencies(shocks);
  return ({ risk, name }) => {
    if (risk.startsWith("interest_")) return risk === `interest_${binding.interest}`;
    if (risk.startsWith("lapse_")) return risk === `lapse_${binding.lapse}`;
    return !risk.startsWith("currency_") || currencies.some((one) => one.risk === risk && one.name === name);
  };
}

export function companyFigures(company: Company, members: readonly Member[]): Figures {
  const rules = company.rulesFor(summedAssumptions(company.assumptions, members));
  const shocks = summedShocks(members);
  const whole = aggregate(shocks, rules);
  const position = positionOf(members, company.blocks[0].runOff, members[0]);
  const { provisions, rounding } = position;
  if (company.blocks.length === 1) return { ...whole, ...requirements(whole, position, rules), provisions, shocks };

  const binds = bindsFor(whole, shocks);
  const blocks = company.blocks.map(({ fund, members: places, runOff, restricted }) => {
    const own = places.map((k) => members[k]);
    const ownRules = company.rulesFor(summedAssumptions(company.assumptions, own, fund === null));
    const aggregated = aggregate(summedShocks(own).filter(binds), ownRules);
    const required = requirements(aggregated, positionOf(own, runOff, members[0]), ownRules);
    const { net_assets: own_funds, surplus_funds } = required.own_fund_items;
    const restricted_own_funds = Math.max(Math.min(weighted(own, () => restricted) + surplus_funds, own_funds), 0);
    return { ...aggregated, ...required, part: { fund, notional_scr: required.scr, own_funds, restricted_own_funds } };
  });
  const over = (amount: (block: (typeof blocks)[number]) => number) => sum(blocks.map(amount));
  const charge = (pick: (block: Aggregate) => Charge): Charge => ({
    gross: over((block) => pick(block).gross),
    net: over((block) => pick(block).net),
  });
  const names = Object.keys(whole.charges) as (keyof Charges)[];
  const { scr, ownFunds: _, ...ring_fencing } = ringFenced(blocks.map(({ part }) => part));
  const item = (name: keyof NetAssets) => over((block) => block.own_fund_items[name]);
  const held = {
    net_assets: item("net_assets"),
    surplus_funds: item("surplus_funds"),
    transitional: item("transitional"),
    deferred_tax_asset: item("deferred_tax_asset"),
    ring_fencing: ring_fencing.deduction,
  };
  const risk_margin = over((block) => block.risk_margin);
  const counted = formulaProvisions(provisions, held.surplus_funds, held.transitional, risk_margin);
  const minimum = minimumCapital(scr, { ...position, provisions: counted }, rules);
  return {
    ...whole,
    charges: Object.fromEntries(names.map((name) => [name, charge((block) => block.charges[name])])) as Charges,
    bscr: charge((block) => block.bscr),
    ...(whole.counterparty && {
      counterparty: {
        type_1: charge((block) => block.counterparty?.type_1 ?? NO_CHARGE),
        type_2: charge((block) => block.counterparty?.type_2 ?? NO_CHARGE),
        tied_to_policies: charge((block) => block.counterparty?.tied_to_policies ?? block.charges.counterparty_default),
      },
    }),
    operational: over((block) => block.operational),
    adjustments: {
      technical_provisions: over((block) => block.adjustments.technical_provisions),
      deferred_tax: over((block) => block.adjustments.deferred_tax),
    },
    scr,
    ...minimum,
    risk_margin,
    deferred_tax: over((block) => block.deferred_tax),
    ...cover(held, scr, minimum.mcr, rounding, rules),
    ring_fencing,
    provisions,
    shocks,
  };
}

const STEP = 1e-6;

export interface EulerShare {
  readonly scr: number;
  /** These leave out the company's own items, such as its subordinated debt, and so need not add up to the whole. */
  readonly eligible: number;
}

/**
 * Euler's rule: a fund's share is the derivative of a figure in that fund's size. The amounts that the study gives for
 * the company as a whole grow with no fund, so what they add to the SCR is spread in proportion.
 */
export function eulerShares(company: Company, members: readonly Member[], whole: Figures): EulerShare[] {
  const grown = members.map((member, k) => companyFigures(company, members.with(k, { ...member, weight: 1 + STEP })));
  const slopes = grown.map(({ scr }) => (scr - whole.scr) / STEP);
  return slopes.map((slope, k) => ({
    scr: (sum(slopes) > 0 ? slope / sum(slopes) : 1 / slopes.length) * whole.scr,
    eligible: (grown[k].eligible_own_funds - whole.eligible_own_funds) / STEP,
  }));
}
