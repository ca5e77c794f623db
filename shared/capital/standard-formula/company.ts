// The standard formula on a company: each fund's shocks are valued on shared scenarios, and then put together.

import { InputError } from "../../errors.ts";
import { byFund, fundNames, fundsOf } from "../../fund/company.ts";
import { shareholderCapital } from "../../fund/portfolio.ts";
import { sum } from "../../numerics/statistics.ts";
import { type BalanceSheet, balanceSheet } from "../balance-sheet.ts";
import { bestEstimateByPolicy } from "../by-policy.ts";
import { judged, materialLeak } from "../checks.ts";
import { onEachFund } from "../each-fund.ts";
import { checksWithFunds } from "../fund-balances.ts";
import { type Method, sumOfFunds } from "../method.ts";
import type { CompanyInsurer, Insurer } from "./assumptions.ts";
import { type Block, type Company, companyFigures, eulerShares, summedAssumptions } from "./company-figures.ts";
import { figuresBy, jackknifeError, type Mean, type Plan, regimeFigures, withErrors } from "./figures.ts";
import { balanceOf, caveats, plan, type StandardFormula, variantsOf, volumes, withPeers } from "./fund-plan.ts";
import type { ParameterName, Regime } from "./parameters.ts";
import { runOff } from "./risk-margin.ts";
import { Rules } from "./rules.ts";
import { valuations } from "./valuations.ts";

/** A fault in a fund's own key is reported under that fund. */
function placed<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map((one) => (one.key?.startsWith("assets") ? { ...one, key: `funds.${name}.${one.key}` } : one)),
    );
  }
}

/** Future transfers to shareholders are not restricted (article 80), which leaves the equity that the books hold today. */
const restrictedIn = (fund: Insurer): number =>
  fund.standard_formula?.restricted_own_funds ?? shareholderCapital(fund) + fund.liabilities.capitalisation_reserve;

/** The remainder comes first. It may hold no fund, and still bears the charges that the study gives for the company. */
function blocksOf(company: CompanyInsurer, balances: readonly BalanceSheet[], rules: Rules): Block[] {
  const [funds, names] = [fundsOf(company), fundNames(company)];
  const block = (members: number[], fund: string | null, restricted: number): Block => {
    const flows = Array.from({ length: company.horizon }, (_, t) =>
      sum(members.map((k) => balances[k].years?.[t].liability_present_value ?? 0)),
    );
    return { fund, members, restricted, runOff: runOff(flows, company.curve.rates, rules) };
  };
  const open = funds.flatMap((fund, k) => (fund.ring_fenced ? [] : k));
  const fenced = funds.flatMap((fund, k) => (fund.ring_fenced ? block([k], names[k], restrictedIn(fund)) : []));
  return [block(open, null, 0), ...fenced];
}

const OWN_KEYS = /standard_formula\.(?=earned_premiums|counterparties|surplus_funds|property|equity\.(?!symmetric))/g;

/** A warning that every fund has is the company's. Any other names its fund. */
function fundWarnings(company: CompanyInsurer, plans: readonly Plan[]): string[] {
  const [funds, names] = [fundsOf(company), fundNames(company)];
  const hasPremiums = funds.map((fund) => fund.standard_formula?.earned_premiums !== undefined);
  return plans.flatMap(({ rules }, k) => {
    const { ring_fenced, assets_alone, standard_formula: given } = funds[k];
    const isShared = (text: string) =>
      /symmetric|ACPR/.test(text) || plans.every((other) => other.rules.warnings.has(text));
    const own = [
      ...[...rules.warnings].filter((text) => !isShared(text)),
      ...(!assets_alone && !hasPremiums[k] && hasPremiums.includes(true)
        ? ["Its premiums are left out of operational risk. Give standard_formula.earned_premiums."]
        : []),
      ...(!given?.counterparties &&
      funds.some((fund) => fund.standard_formula?.counterparties) &&
      given?.inputs?.counterparty_default === undefined
        ? ["Its cash and hedges bear no default charge. Give standard_formula.counterparties."]
        : []),
      ...(ring_fenced && given?.restricted_own_funds === undefined
        ? [
            `Its restricted own funds are taken to be its book equity, and its future profits to be free. If that is not so, give funds.${names[k]}.standard_formula.restricted_own_funds.`,
          ]
        : []),
    ];
    const named = (text: string) =>
      `For the fund ${JSON.stringify(names[k])}: ${text.replace(OWN_KEYS, (key) => `funds.${names[k]}.${key}`)}`;
    return [...[...rules.warnings].filter(isShared), ...own.map(named)];
  });
}

export function* companyFormula(
  company: CompanyInsurer,
  regimes: readonly Regime[],
  paths: number,
): Method<StandardFormula> {
  const [funds, names] = [fundsOf(company), fundNames(company)];
  const centrals = funds.map(bestEstimateByPolicy);
  const remainder = funds.filter((fund) => !fund.ring_fenced);
  // Within the company, an issuer's lines in all the funds of the remainder count as one exposure.
  const plans = funds.map((fund, k) =>
    regimes.map((regime) => placed(names[k], () => plan(fund, regime, centrals[k]))),
  );
  const pooled = funds.map((fund, k) =>
    plans[k].map((alone) => (fund.ring_fenced ? alone : withPeers(alone, fund, remainder))),
  );
  const variants = funds.map((_, k) => variantsOf([...plans[k], ...pooled[k]]));
  const { funds: valued } = yield* onEachFund(
    company,
    funds.map((fund, k) => valuations(fund, variants[k], paths)),
  );

  const balances = funds.map((fund, k) => balanceOf(fund, valued[k], variants[k]));
  const each = byFund(company, (_, k) => balances[k]).funds;
  const totals = sumOfFunds(valued.map(({ base }) => base.totals));
  const summed = balanceSheet(company, totals, totals.bookGap);
  const [worst] = valued.map(({ leakage }) => leakage).sort((a, b) => strain(b) - strain(a));
  const leakage = judged({ ...worst, conclusive_limit: materialLeak(summed) });
  const checks = checksWithFunds(
    summed.checks.map((check) => (check.name === "leakage" ? leakage : check)),
    each,
  );

  const figures = regimes.map((regime, r) => {
    const { standard_formula: assumptions = {}, valuation_date } = company;
    const own = plans.map((ofFund) => ofFund[r]);
    const given = own.map(({ rules }) => ({ assumptions: rules.assumptions, weight: 1 }));
    const rules = new Rules(regime, valuation_date, summedAssumptions(assumptions, given));
    const sizes = funds.map((fund, k) => volumes(fund, centrals[k], balances[k], own[k].rules));
    const alone = own.map((one, k) => regimeFigures(one, valued[k], sizes[k]));
    for (const { name } of alone.flatMap(({ parameters }) => parameters)) rules.get(name as ParameterName);

    const whole: Company = {
      blocks: blocksOf(company, balances, rules),
      assumptions,
      rulesFor: (other) => rules.on(other),
    };
    const shares: number[][] = [];
    const averaged = (average: Mean) => {
      const members = funds.map((_, k) => {
        const { shocks, provisions } = figuresBy(average, pooled[k][r], valued[k], sizes[k]);
        return { shocks, provisions, assets: valued[k].base.assets, volumes: sizes[k], ...given[k] };
      });
      const found = companyFigures(whole, members);
      const euler = () => eulerShares(whole, members, found);
      const ofFunds = () =>
        euler().map((share, k) => ({ share, alone: figuresBy(average, own[k], valued[k], sizes[k]) }));
      return { figures: found, euler, funds: ofFunds };
    };
    const by = (average: Mean) => {
      const { figures: found, euler } = averaged(average);
      shares.push(euler().map(({ scr }) => scr));
      return found;
    };
    const { jackknife, ...stored } = withErrors(rules, totals.ownFunds.length, by);
    const [share, ...others] = shares;
    const ofFunds = byFund(company, (_, k) => {
      const { jackknife: _jackknife, parameters: _parameters, ...fund } = alone[k];
      return { ...fund, scr_share: { value: share[k], standard_error: jackknifeError(others.map((one) => one[k])) } };
    });
    const warnings = [...fundWarnings(company, own), ...caveats(stored, rules)].map((text) =>
      text.startsWith("For the fund") ? text : text.replace(OWN_KEYS, (key) => `each fund's ${key}`),
    );
    return { stored: { ...stored, ...ofFunds }, jackknife, averaged, warnings };
  });
  return {
    balance: { ...summed, checks },
    fundBalances: each,
    regimes: figures.map(({ stored }) => stored),
    jackknife: figures.map(({ jackknife }) => jackknife),
    averagedBy: figures.map(({ averaged }) => averaged),
    warnings: [...new Set(figures.flatMap(({ warnings }) => warnings))],
  };
}

const strain = ({ value, limit }: { value: number; limit: number }) => (limit > 0 ? Math.abs(value) / limit : 0);
