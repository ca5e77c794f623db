import { clamp, over, plus } from "./arithmetic.ts";
import { deathRate } from "./mortality.ts";

/** The part of a grid of lapse rates that is for one product and age. */
function ownRates(rates, { products = [""], ages = [0], seniorities }, product, age) {
  const parts = products.flatMap((name) => ages.map((from) => ({ name, from })));
  const last = parts.findLastIndex(
    ({ name, from }) => name === (products.includes(product) ? product : "") && from <= age,
  );
  return rates.slice(last * seniorities, (last + 1) * seniorities);
}

function lapseRate({ structural_lapse: all, lapse_layout: layout, dynamic_lapse: law }, point, policy, year) {
  const structural = layout ? ownRates(all, layout, point.product, point.age + year.t - 1) : all;
  const gap = policy.credited - year.lastReference;
  const dynamic =
    law.max * clamp(over(gap - law.beta, law.alpha - law.beta), 0, 1) +
    law.min * clamp(over(gap - law.gamma, law.delta - law.gamma), 0, 1);
  const usual = structural[point.seniority + year.t - 1] ?? structural.at(-1);
  return clamp(usual + (policy.reserve > 0 ? dynamic : 0) + year.inflationLapse, 0, 1);
}

/** What the year's deaths are paid beyond their unit-linked reserve, which is `value` for all the policies. */
function payDeathFloor(fund, point, floor, value, year) {
  if (point.age + year.t > (point.death_floor_age ?? Infinity)) return;
  const claims = deathRate(fund, point, year.t) * plus(floor - value);
  year.unitLinkedExits += claims;
  year.unitLinkedLoadings -= claims;
}

/** Earns its assets' return and pays its loading; then `staying` of it stays. Returns the reserve before and after its exits. */
function runUnitLinked({ unit_linked: backing }, point, reserve, staying, year, market) {
  if (reserve === 0) return { value: 0, left: 0 };
  const { t } = year;
  const bond = market.price(t, backing.bond_term - 1) / market.price(t - 1, backing.bond_term);
  const grown = reserve * (backing.equity_share * market.growth("equity", t) + (1 - backing.equity_share) * bond);
  const loading = grown * (point.unit_linked_loading ?? 0);
  year.unitLinkedLoadings += loading;
  year.unitLinkedExpenses += reserve * backing.expense_rate * year.expenseLevel;
  year.unitLinkedExits += (grown - loading) * (1 - staying);
  return { value: grown - loading, left: (grown - loading) * staying };
}

/** A model point. `guaranteedReserve` is what its euro reserve would be if it earned its guarantee alone. */
export function savingsOf(fund, point, market) {
  const { guaranteed_rate: g, surrender_penalty: penalty = 0, entry_loading = 0, stress = {} } = point;
  const { financial_share, interim_bonus = 0 } = fund.management.profit_sharing;
  const stressed = (rate) => Math.min(Math.max((stress.lapse ?? 1) * rate, rate - 0.2), 1);
  const levyRate = (rate) => fund.tax.social_levy * plus(rate);
  let [inForce, netPremium] = [1, 0];

  const policy = {
    guarantee: g,
    extraShare: (point.financial_share ?? financial_share) - financial_share,
    credited: point.last_credited_rate,
    reserve: point.reserve,
    guaranteedReserve: point.reserve,
    unitLinked: point.unit_linked_reserve ?? 0,
    product: point.product,
    floor: point.death_floor ?? 0,
    count: () => point.policies * inForce,

    /** Returns what the mass lapse takes. */
    surrenderToday() {
      const share = stress.mass_lapse ?? 0;
      const [euros, unitLinked] = [share * policy.reserve, share * policy.unitLinked];
      inForce = 1 - share;
      for (const amount of ["reserve", "guaranteedReserve", "unitLinked", "floor"]) policy[amount] *= inForce;
      return { euros: euros * (1 - penalty), penalties: euros * penalty, unitLinked };
    },

    leave(year) {
      const { reserve, guaranteedReserve } = policy;
      const diesOrMatures = year.t === point.maturity ? 1 : deathRate(fund, point, year.t);
      const lapse = stressed(lapseRate(fund.liabilities, point, policy, year));
      const partial = stressed(point.partial_surrender ?? 0);
      const remaining = (1 - diesOrMatures) * (1 - lapse);
      const surrendered = (1 - diesOrMatures) * lapse + remaining * partial;
      const staying = remaining * (1 - partial);
      const paid = (diesOrMatures + surrendered * (1 - penalty)) * (1 + g);
      const bonus = reserve * (diesOrMatures + surrendered) * interim_bonus * plus(policy.credited - g);

      year.exits += reserve * paid + bonus;
      year.guaranteedBenefits += guaranteedReserve * paid;
      year.charges += reserve * surrendered * (1 + g) * penalty;
      year.guaranteedInterest += reserve * g + bonus;
      year.loadings += reserve * point.loading;
      policy.reserve *= staying;
      policy.guaranteedReserve *= staying;
      const units = runUnitLinked(fund.liabilities, point, policy.unitLinked, staying, year, market);
      payDeathFloor(fund, point, policy.floor, units.value, year);
      policy.unitLinked = units.left;
      policy.floor *= staying;

      inForce *= remaining;
      const premium = year.t > (point.premium_term ?? Infinity) ? 0 : (point.premium ?? 0) * inForce;
      year.premiums += premium;
      year.charges += premium * entry_loading;
      netPremium = premium * (1 - entry_loading);
    },

    credit(rate, year) {
      year.levy += policy.reserve * levyRate(rate);
      year.guaranteedBenefits += policy.guaranteedReserve * levyRate(g);
      policy.credited = rate;
      policy.reserve = policy.reserve * (1 + rate - levyRate(rate)) + netPremium;
      policy.guaranteedReserve = policy.guaranteedReserve * (1 + g - levyRate(g)) + netPremium;
    },
  };
  return policy;
}
