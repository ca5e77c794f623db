// The figures that a movement follows: the company's, each fund's alone, and each fund's part of the company's.

import { difference, exact, type PairedEstimate, product, quotient, weighted } from "../paired-estimate.ts";
import type { Capital, FundCapital } from "../sensitivity/assessment.ts";
import type { FundWalks, Walk, Walks } from "./figures.ts";
import type { Measure, Pick, Stage, Valued } from "./stages.ts";

/** Splits a measure's change into steps. The steps of the parts of one `whole` add up to its own. */
export type Walker = (measure: Measure, whole?: Measure) => Walk;

/** Undefined unless every stage has the figure. */
function measured(valued: Valued, pick: (assessed: Stage) => PairedEstimate | null | undefined) {
  return valued.all.every(pick) ? valued.measure(pick as Pick) : undefined;
}

function capitalWalks(valued: Valued, walk: Walker, capitalIn: (assessed: Stage) => Capital | undefined) {
  const [eligible, scr, ratio] = (["eligible", "scr", "ratio"] as const).map((key) => {
    const measure = measured(valued, (assessed) => capitalIn(assessed)?.[key]);
    return measure && walk(measure);
  });
  return { ...(eligible && { eligible_own_funds: eligible }), ...(scr && { scr, solvency_ratio: ratio ?? null }) };
}

export function companyWalks(valued: Valued, walk: Walker): Walks {
  return {
    own_funds: walk(valued.measure(({ ownFunds }) => ownFunds)),
    ...capitalWalks(valued, walk, ({ capital }) => capital),
  };
}

type OfCompany = Stage & { readonly capital: Capital; readonly capitalOfFunds: readonly FundCapital[] };

/**
 * Fund k's part of the company's ratio E/S, which is [(E_k − Ē_k) − (Ē/S̄)·(S_k − S̄_k)]/S. E_k and S_k are its shares, and
 * a bar is the mean of the two ends. The parts add up to E/S − Ē/S̄ at every point, so their changes add up to the ratio's,
 * and a fund whose shares never move has none. What no fund holds of E is dealt out as S̄ is.
 */
function ratioPart(valued: Valued, k: number): Measure {
  type Amount = (company: OfCompany) => PairedEstimate;
  const scr: Amount = ({ capital }) => capital.scr;
  const counted: Amount = ({ capital, ownFunds }) => capital.eligible ?? ownFunds;
  const scrShare: Amount = ({ capitalOfFunds }) => capitalOfFunds[k].scrShare;
  const held: Amount = ({ capitalOfFunds }) => capitalOfFunds[k].ownFundsShare;
  const unheld: Amount = (company) =>
    weighted([1, counted(company)], ...company.capitalOfFunds.map((fund) => [-1, fund.ownFundsShare] as const));

  const measure = (amount: Amount) => valued.measure(amount as Pick);
  const overScr = (amount: Amount) => measure((company) => quotient(amount(company), scr(company)));
  const meanOf = (amount: Amount) => weighted([0.5, measure(amount)("opening")], [0.5, measure(amount)("closing")]);
  const inverse = overScr(() => exact(1));
  const moved = (amount: Amount): Measure => {
    const [relative, centre] = [overScr(amount), meanOf(amount)];
    return (...where) => difference(relative(...where), product(centre, inverse(...where)));
  };
  const [ratio, weight] = [counted, scrShare].map((amount) => quotient(meanOf(amount), meanOf(scr)));
  const [own, common, required] = [held, unheld, scrShare].map(moved);
  return (...where) =>
    weighted([1, own(...where)], [1, product(weight, common(...where))], [-1, product(ratio, required(...where))]);
}

export function fundWalks(valued: Valued, walk: Walker, k: number): FundWalks {
  const alone = {
    own_funds: walk(
      valued.measure(({ ofFunds }) => ofFunds[k]),
      valued.measure(({ ownFunds }) => ownFunds),
    ),
    ...capitalWalks(valued, walk, ({ capitalOfFunds }) => capitalOfFunds?.[k]),
  };
  const share = measured(valued, ({ capitalOfFunds }) => capitalOfFunds?.[k].scrShare);
  if (!share) return alone;
  const [scr, ratio] = (["scr", "ratio"] as const).map((key) => measured(valued, ({ capital }) => capital?.[key]));
  const withShare = { ...alone, scr_share: walk(share, scr) };
  if (!ratio) return { ...withShare, ratio_contribution: null };
  const { opening: _opening, closing: _closing, ...ratio_contribution } = walk(ratioPart(valued, k), ratio);
  return { ...withShare, ratio_contribution };
}
