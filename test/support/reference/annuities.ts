import { over } from "./arithmetic.ts";
import { deathRate, survivorsOf } from "./mortality.ts";

/** Annuities in payment, with the members of a model point. It follows the amounts paid, and reserves for them anew. */
export function annuityOf(fund, annuity) {
  const { age, technical_rate: i } = annuity;
  const l = survivorsOf(fund, annuity);
  /** a_x = Σ l(x+k)/l(x)/(1 + i)ᵏ, on the table before any stress. */
  const factor = (x) => {
    let total = 0;
    for (let k = 1; l(x + k) > 0; k++) total += l(x + k) / (1 + i) ** k;
    return over(total, l(x));
  };
  // `amount` goes to those who are alive, with its profit sharing.
  let [alive, amount] = [1, annuity.amount];

  const policy = {
    guarantee: i,
    extraShare: 0,
    reserve: amount * factor(age),
    guaranteedReserve: amount * factor(age),
    unitLinked: 0,
    product: annuity.product,
    count: () => annuity.policies * alive,
    surrenderToday: () => ({ euros: 0, penalties: 0, unitLinked: 0 }),

    leave(year) {
      const survival = 1 - deathRate(fund, annuity, year.t);
      const next = factor(age + year.t);
      alive *= survival;
      amount *= survival;
      year.exits += amount;
      year.guaranteedBenefits += annuity.amount * alive;
      year.guaranteedInterest += policy.reserve * i;
      // The gain from mortality.
      year.charges += policy.reserve * (1 + i) - amount * (1 + next);
      policy.reserve = (amount * next) / (1 + i);
      policy.guaranteedReserve = annuity.amount * alive * next;
    },

    credit(rate) {
      policy.reserve *= 1 + rate;
      amount *= (1 + rate) / (1 + i);
    },
  };
  return policy;
}
