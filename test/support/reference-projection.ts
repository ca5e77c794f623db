// The projection written a second time, straight from its formulas, as one plain scalar function. It shares no code
// with the kernel. Tests compare the two on random funds.

import type { Fund } from "../../shared/fund/fund.ts";
import type { ScenarioTable, Sheet } from "../../shared/scenarios/table.ts";
import { referenceBonds } from "./reference-bonds.ts";

const plus = (x: number): number => Math.max(x, 0);
const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);
const over = (a: number, b: number): number => (b === 0 ? 0 : a / b);
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function interpolated(knots, values, x) {
  const next = knots.findIndex((knot) => knot > x);
  if (next <= 0) return values.at(next);
  return (
    values[next - 1] + ((values[next] - values[next - 1]) * (x - knots[next - 1])) / (knots[next] - knots[next - 1])
  );
}

/** Returns the function that projects one path of the table: [own funds, best estimate, tax], deflated to today. */
export function referenceProjection(fund: Fund, horizon: number, table: ScenarioTable): (path: number) => number[] {
  const { assets, liabilities, management } = fund;
  const { model_points: points, mortality, structural_lapse: lapses, dynamic_lapse: law } = liabilities;
  const { allocation, new_bond_term: newTerm, target_rate: aim, profit_sharing: sharing } = management;
  const [tau, net] = [fund.tax.corporate_rate, fund.tax.capitalisation_reserve === "net-of-tax"];
  const riskFree = assets.bonds.filter((bond) => !bond.rating);
  const terms = Math.max(newTerm, ...riskFree.map((bond) => bond.term));
  const holdings = [assets.equity, assets.property].map(
    (held) => held ?? { market_value: 0, book_value: 0, income_yield: 0 },
  );
  const [indices, corridors] = [
    [table.equity, table.property],
    [allocation.equity, allocation.property],
  ];
  const lx = (age: number): number => mortality.lx[age - mortality.first_age] ?? 0;
  const byYear = (rate: (point: (typeof points)[number], t: number) => number) =>
    Float64Array.from(Array.from({ length: horizon }, (_, t) => points.map((point) => rate(point, t))).flat());
  const deaths = byYear(({ age }, t) => 1 - over(lx(age + t + 1), lx(age + t)));
  const structural = byYear(({ seniority }, t) => lapses[Math.min(seniority + t, lapses.length - 1)]);
  const g = Float64Array.from(points, (point) => point.guaranteed_rate);
  const loading = Float64Array.from(points, (point) => point.loading);
  const bookAssets =
    assets.cash +
    sum([...assets.bonds, ...(assets.linkers ?? []), ...assets.caps, ...holdings].map((line) => line.book_value));
  const K =
    bookAssets -
    sum(points.map((p) => p.reserve)) -
    sum(liabilities.profit_sharing_reserve) -
    liabilities.capitalisation_reserve;

  const [N, C, B] = [0, 0, 0].map(() => new Float64Array(terms + 2));
  const [V, n, c] = [0, 0, 0].map(() => new Float64Array(points.length));
  const [market, book] = [0, 0].map(() => new Float64Array(2));
  const vintages = new Float64Array(9);

  return (path) => {
    const starts = [table.prices, table.yields, ...indices, table.inflation].map((sheet) => sheet.pathStart(path));
    const cell = (sheet: Sheet, start: number, t: number, column: number): number =>
      sheet.common[sheet.rowStart[t] + column] * sheet.paths[start + (sheet.rowStart[t] + column) * sheet.step];
    const others = referenceBonds(fund, table, (sheet, t, column) => cell(sheet, sheet.pathStart(path), t, column));
    const reference = (t) => cell(table.yields, starts[1], t, 0) - 1 + others.competitorSpread(t);
    const index = (t) => cell(table.inflation, starts[4], t, 0);
    const { inflation_lapse: addOn = { initial: 0, smoothing: 0, inflation: [0], add_on: [0] } } = liabilities;
    let smoothed = addOn.initial;
    for (const ladder of [N, C, B]) ladder.fill(0);
    for (const bond of riskFree) {
      N[bond.term] += bond.nominal;
      C[bond.term] += bond.nominal * bond.coupon;
      B[bond.term] += bond.book_value;
    }
    for (const [i, point] of points.entries())
      [V[i], n[i], c[i]] = [point.reserve, point.policies, point.last_credited_rate];
    for (const [k, held] of holdings.entries()) [market[k], book[k]] = [held.market_value, held.book_value];
    vintages.set(liabilities.profit_sharing_reserve);
    let [cash, RC, losses, target] = [assets.cash, liabilities.capitalisation_reserve, 0, aim.initial];
    let [D, ownFunds, bestEstimate, taxes] = [1, 0, 0, 0];

    // A mass lapse is paid today, by selling the same share of every asset but the caps. Year 1 books the gains.
    let [gainOnHoldings, gainOnBonds] = [0, 0];
    for (const [i, { stress }] of points.entries()) {
      const leaving = stress?.mass_lapse ?? 0;
      bestEstimate += leaving * V[i];
      V[i] *= 1 - leaving;
      n[i] *= 1 - leaving;
    }
    if (bestEstimate > 0) {
      let [bonds, annuity] = [others.value(0), 0];
      for (let m = 1; m <= terms; m++) {
        annuity += cell(table.prices, starts[0], 0, m - 1);
        bonds += N[m] * cell(table.prices, starts[0], 0, m - 1) + C[m] * annuity;
      }
      const all = cash + bonds + market[0] + market[1];
      const sold = Math.min(all > bestEstimate ? bestEstimate / all : 1, 1 - 1e-9);
      gainOnBonds = sold * (bonds - others.book(0) - sum([...B]));
      gainOnHoldings = sold * (market[0] + market[1] - book[0] - book[1]);
      cash += sold * (all - cash) - bestEstimate;
      others.keep(1 - sold);
      for (const amounts of [N, C, B, market, book]) amounts.set(amounts.map((amount) => amount * (1 - sold)));
    }

    for (let t = 1; t <= horizon; t++) {
      const oneYear = cell(table.prices, starts[0], t - 1, 0);
      const lastReference = reference(t - 1);
      const forInflation = interpolated(addOn.inflation, addOn.add_on, smoothed);
      smoothed = addOn.smoothing * smoothed + (1 - addOn.smoothing) * (index(t) / index(t - 1) - 1);
      let PPB = 0;
      for (let j = 0; j < 8; j++) PPB += vintages[j];

      // a. Assets earn.
      let received = cash * (1 / oneYear - 1);
      let income = -others.book(t - 1);
      received += others.age(t);
      income += others.book(t);
      for (let m = 1; m <= terms; m++) {
        received += C[m];
        income += (N[m] - B[m]) / m;
        B[m - 1] = B[m] + (N[m] - B[m]) / m;
        N[m - 1] = N[m];
        C[m - 1] = C[m];
      }
      N[terms] = C[terms] = B[terms] = 0;
      for (const cap of assets.caps) {
        if (t > cap.term) continue;
        const rate = cell(table.yields, starts[1], t, table.referenceTerms.indexOf(cap.reference_term)) - 1;
        received += cap.notional * plus(rate - cap.strike);
        income -= cap.book_value / cap.term;
      }
      for (let k = 0; k < 2; k++) {
        market[k] *= cell(indices[k], starts[2 + k], t, 0) / oneYear;
        received += market[k] * holdings[k].income_yield;
        market[k] *= 1 - holdings[k].income_yield;
      }
      income += received;
      cash += received + N[0];

      // b. Policies leave.
      let reserves = 0;
      let policies = 0;
      let exits = 0;
      let guaranteed = 0;
      let loadings = 0;
      let S = 0;
      for (let i = 0; i < V.length; i++) {
        const gap = c[i] - lastReference;
        const dynamic =
          law.max * clamp(over(gap - law.beta, law.alpha - law.beta), 0, 1) +
          law.min * clamp(over(gap - law.gamma, law.delta - law.gamma), 0, 1);
        const at = (t - 1) * V.length + i;
        const exit = 1 - (1 - deaths[at]) * (1 - clamp(structural[at] + (V[i] > 0 ? dynamic : 0) + forInflation, 0, 1));
        reserves += V[i];
        policies += n[i];
        exits += V[i] * exit * (1 + g[i]);
        guaranteed += V[i] * g[i];
        loadings += V[i] * loading[i];
        V[i] *= 1 - exit;
        n[i] *= 1 - exit;
        S += V[i];
      }
      const share = over(reserves + PPB, reserves + PPB + RC + plus(K));
      const expenses =
        liabilities.expenses.of_reserve * reserves +
        index(t) *
          (liabilities.expenses.per_policy * policies + (liabilities.expenses.indexed_of_reserve ?? 0) * reserves);
      cash -= exits + expenses;

      // c. Trades.
      let bonds = others.value(t);
      let bondsBook = others.book(t);
      let annuity = 0;
      let parRate = 0;
      for (let m = 1; m <= Math.max(terms - t, newTerm); m++) {
        const price = cell(table.prices, starts[0], t, m - 1);
        annuity += price;
        bonds += N[m] * price + C[m] * annuity;
        bondsBook += B[m];
        if (m === newTerm) parRate = (1 - price) / annuity;
      }
      const total = cash + bonds + market[0] + market[1];
      const cashGoal = clamp(cash, allocation.cash[0] * plus(total), allocation.cash[1] * plus(total));
      for (let k = 0; k < 2; k++) {
        const goal = clamp(market[k], corridors[k][0] * plus(total), corridors[k][1] * plus(total));
        if (goal < market[k]) {
          income += (1 - goal / market[k]) * (market[k] - book[k]);
          book[k] *= goal / market[k];
        } else book[k] += goal - market[k];
        market[k] = goal;
      }
      const bondGoal = plus(total - market[0] - market[1] - cashGoal);
      cash = total - market[0] - market[1] - bondGoal;
      let moved = 0;
      const G = (bondGoal < bonds ? (1 - bondGoal / bonds) * (bonds - bondsBook) : 0) + (t === 1 ? gainOnBonds : 0);
      if (t === 1) income += gainOnHoldings;
      if (net) {
        moved = Math.max(G, -over(RC, 1 - tau));
        RC += (1 - tau) * moved;
        income += G - moved;
      } else {
        RC += G;
        if (RC < 0) income += RC;
      }
      RC = plus(RC);
      if (bondGoal < bonds) {
        const kept = bondGoal / bonds;
        bondsBook *= kept;
        others.keep(kept);
        for (let m = 1; m <= terms; m++) {
          N[m] *= kept;
          C[m] *= kept;
          B[m] *= kept;
        }
      } else {
        const atPar = others.buy(bondGoal - bonds, t);
        N[newTerm] += atPar;
        B[newTerm] += atPar;
        C[newTerm] += atPar * parRate;
        bondsBook += bondGoal - bonds;
      }

      // d. Profit sharing.
      const technical = loadings - expenses;
      const surplus = plus(
        sharing.financial_share * share * income +
          Math.min(sharing.technical_share * technical, technical) -
          loadings -
          guaranteed,
      );
      target = aim.smoothing * target + (1 - aim.smoothing) * (reference(t) - aim.margin);
      let wanted = 0;
      for (let i = 0; i < V.length; i++) wanted += V[i] * plus(target - g[i]);
      const pool = PPB + surplus;
      const [low, high] = sharing.reserve_corridor;
      const release = Math.max(Math.min(wanted, plus(pool - low * S)), vintages[0], pool - high * S);
      vintages[8] = surplus;
      for (let j = 0, left = release; j <= 8; j++) {
        const taken = release === pool ? vintages[j] : Math.min(left, vintages[j]);
        left -= taken;
        if (j > 0) vintages[j - 1] = vintages[j] - taken;
      }
      let profit = income - expenses - guaranteed - surplus;
      const { shareholder_support: limit } = sharing;
      const support =
        limit === "unlimited" ? plus(wanted - release) : Math.min(plus(wanted - release), limit * plus(profit));
      profit -= support;
      const funded = Math.min(over(release + support, wanted), 1);
      const spare = release + support - funded * wanted;
      const bonus = plus(spare - S);
      const extra = over(spare - bonus, S);
      let levy = 0;
      let owed = pool - release;
      for (let i = 0; i < V.length; i++) {
        c[i] = g[i] + funded * plus(target - g[i]) + extra;
        levy += fund.tax.social_levy * V[i] * plus(c[i]);
        V[i] *= 1 + c[i] - fund.tax.social_levy * plus(c[i]);
        owed += V[i];
      }

      // e. Tax and shareholder; f. winding up.
      let tax = tau * plus(profit + moved - losses);
      losses = plus(losses - profit - moved);
      cash -= levy + bonus + profit + tau * moved;
      let shareholder = profit + tau * moved - tax;
      let benefits = exits + levy + bonus;
      if (t === horizon) {
        const U = bondGoal - bondsBook + market[0] - book[0] + market[1] - book[1];
        const theirs =
          sharing.financial_share * over(owed, owed + RC + plus(K)) * plus(U) +
          (sharing.capitalisation_share ?? 0) * RC;
        const lastTax = tau * plus(U - theirs + (net ? 0 : RC) - losses);
        benefits += owed + theirs;
        tax += lastTax;
        shareholder += cash + bondGoal + market[0] + market[1] - owed - theirs - lastTax;
      }
      D *= oneYear;
      ownFunds += D * shareholder;
      bestEstimate += D * (benefits + expenses);
      taxes += D * tax;
    }
    return [ownFunds, bestEstimate, taxes];
  };
}
