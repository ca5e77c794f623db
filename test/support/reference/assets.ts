// Steps a and c, and the provisions. `books` is the fund's state, and `year` holds the year's accounts.

import { clamp, over, plus, sum } from "./arithmetic.ts";
import { derivativesOf } from "./others.ts";

export const hedgesOf = ({ assets: { caps, floors = [] } }) => [
  ...caps.map((cap) => ({ ...cap, payoff: (rate) => plus(rate - cap.strike) })),
  ...floors.map((floor) => ({ ...floor, payoff: (rate) => plus(floor.strike - rate) })),
];

export const holdingsValue = ({ holdings }) => sum(holdings, (holding) => holding.value());
/** Net of impairment. */
export const holdingsBook = ({ holdings, PDD }) => sum(holdings, (holding) => holding.cost()) - PDD;

export function earn(fund, books, year, market) {
  const { t } = year;
  const hedges = hedgesOf(fund).filter((hedge) => t <= hedge.term);
  const derivatives = derivativesOf(fund).filter((line) => t <= line.term);
  const bondsBook = books.bonds.book(t - 1);
  const received =
    books.cash * (1 / market.price(t - 1, 1) - 1) +
    books.bonds.age(t) +
    sum(derivatives, (line) => line.pays(t, market)) +
    sum(books.holdings, (holding) => holding.earn(t)) +
    sum(hedges, (hedge) => hedge.notional * hedge.payoff(market.zeroRate(t, hedge.reference_term)));
  books.cash += received;
  year.income +=
    received +
    books.bonds.book(t) -
    bondsBook -
    sum([...hedges, ...derivatives], (hedge) => hedge.book_value / hedge.term);
}

export function trade({ management, tax }, books, year) {
  const { t } = year;
  const bonds = books.bonds.value(t);
  const total = books.cash + bonds + holdingsValue(books);
  const goalOf = (name, value) => {
    const weights = management.target_weights?.[name];
    if (weights) return (weights[t - 1] ?? weights.at(-1)) * plus(total);
    const [low, high] = management.allocation[name] ?? management.index_corridors?.[name] ?? [0, 1];
    return clamp(value, low * plus(total), high * plus(total));
  };
  for (const holding of books.holdings) year.income += holding.tradeTo(goalOf(holding.name, holding.value()));
  year.bonds = plus(total - holdingsValue(books) - goalOf("cash", books.cash));
  books.cash = total - holdingsValue(books) - year.bonds;

  const sold = over(plus(bonds - year.bonds), bonds);
  const onFloaters = sold * books.bonds.floatersGain(t);
  year.income += onFloaters;
  const G = year.bondGain + sold * (bonds - books.bonds.book(t)) - onFloaters;
  books.bonds.keep(1 - sold);
  books.bonds.buy(plus(year.bonds - bonds), t);

  if (tax.capitalisation_reserve === "net-of-tax") {
    year.moved = Math.max(G, -over(books.RC, 1 - tax.corporate_rate));
    year.income += G - year.moved;
    books.RC += (1 - tax.corporate_rate) * year.moved;
  } else {
    year.income -= plus(-G - books.RC);
    books.RC = plus(books.RC + G);
  }
}

/** Without rules for them, the opening provisions stay as they are. */
export function provide({ management: { provisions } }, books, year) {
  if (!provisions) return;
  const impaired = books.holdings.filter((held) => held.value() < (1 - provisions.impairment_threshold) * held.cost());
  const PDD = sum(impaired, (held) => held.cost() - held.value());
  year.income -= PDD - books.PDD;
  books.PDD = PDD;

  const loss = plus(holdingsBook(books) - holdingsValue(books));
  const PRE = Math.min(books.PRE + loss / provisions.liquidity_years, loss);
  year.charges -= PRE - books.PRE;
  books.PRE = PRE;
}
