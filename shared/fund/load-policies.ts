import { SharedArray } from "../numerics/workspace.ts";
import type { Annuity, Fund, InflationLapse, ModelPoint } from "./fund.ts";
import type { Contract } from "./kernel/contracts/state.ts";
import type { Projection } from "./kernel/projection.ts";
import { annuityFactors, annuityReserve, survivalByYear } from "./life.ts";
import { modelPointsOf } from "./policies/policies.ts";
import { MODEL_POINT_FIELDS } from "./policy-fields.ts";
import { costsOf } from "./products.ts";
import { movesUnitLinked } from "./rules/keys.ts";
import type { Kernel, Runtime } from "./runtime.ts";

/** The kernel takes an annuity as a model point that never lapses, guaranteed its technical rate. */
type Policy = ModelPoint & { readonly annuity?: Annuity };

/** Model points, then annuities. */
export function policiesOf({ liabilities }: Fund): Policy[] {
  const annuities = (liabilities.annuities ?? []).map((annuity) => {
    const { technical_rate: rate } = annuity;
    const reserve = annuityReserve(liabilities, annuity);
    return { ...annuity, annuity, reserve, seniority: 0, guaranteed_rate: rate, last_credited_rate: rate, loading: 0 };
  });
  return [...modelPointsOf(liabilities), ...annuities];
}

/** A row of yearly survival rates for each kind of life, and where each policy's row starts. */
export function survivalRows({ liabilities }: Fund, policies: readonly Policy[], horizon: number) {
  const rates: number[] = [];
  /** By age and maturity. */
  type Starts = Map<number, number>;
  const known = new Map<string, Starts>();
  const startsOfKind = ({ stress, mortality, annuity }: Policy): Starts => {
    const spouse = annuity?.reversion
      ? JSON.stringify([annuity.reversion, annuity.spouse_age, annuity.spouse_mortality])
      : "";
    const kind = `${spouse} ${stress?.mortality} ${stress?.catastrophe} ${mortality === undefined ? "" : `=${mortality}`}`;
    return known.get(kind) ?? (known.set(kind, new Map()).get(kind) as Starts);
  };
  // Most rows share their table and the very object of their stress, and need no key.
  const byStress = new Map<Policy["stress"], Map<Policy["mortality"], Starts>>();
  const startsOf = (policy: Policy): Starts => {
    const { stress, mortality, annuity } = policy;
    if (annuity) return startsOfKind(policy);
    const byTable = byStress.get(stress) ?? new Map<Policy["mortality"], Starts>();
    if (!byTable.has(mortality)) byStress.set(stress, byTable.set(mortality, startsOfKind(policy)));
    return byTable.get(mortality) as Starts;
  };
  const starts = policies.map((policy) => {
    const { age, maturity = 0 } = policy;
    const ofKind = startsOf(policy);
    const at = age * (horizon + 1) + (maturity > horizon ? 0 : maturity);
    const start = ofKind.get(at);
    if (start !== undefined) return start;
    ofKind.set(at, rates.length);
    for (const rate of survivalByYear(liabilities, policy, horizon)) rates.push(rate);
    return rates.length - horizon;
  });
  return { rates, starts };
}

const CONTRACT_FIELDS = Object.entries(MODEL_POINT_FIELDS).flatMap(([name, field]) =>
  "contract" in field ? [name as keyof ModelPoint] : [],
);

function isPlain(policy: Policy, { management, rules, liabilities }: Fund): boolean {
  const { financial_share: share, interim_bonus } = management.profit_sharing;
  const hasTerms = CONTRACT_FIELDS.some((name) => policy[name]);
  const lapseShock = (policy.stress?.lapse ?? 1) !== 1;
  const ownShare = (policy.financial_share ?? share) !== share;
  // Only a contract is spared the dynamic lapse for want of a euro reserve.
  const noEuroReserve = policy.reserve === 0 && policy.policies > 0;
  return !(
    noEuroReserve ||
    policy.annuity ||
    hasTerms ||
    costsOf(liabilities, policy.product) ||
    lapseShock ||
    ownShare ||
    interim_bonus ||
    movesUnitLinked(rules)
  );
}

/** Describes the policies to the kernel. With `byPolicy`, plain ones too keep their own best estimate. */
export function loadPolicies(
  runtime: Runtime,
  projection: Projection,
  fund: Fund,
  policies: readonly Policy[],
  rows: {
    starts: readonly number[];
    lapses: readonly number[];
    horizon: number;
    byPolicy: boolean;
    surrendered: readonly number[];
  },
): void {
  const { kernel } = runtime;
  const { unit_linked, inflation_lapse, expenses, groups } = fund.liabilities;
  for (const [i, policy] of policies.entries()) {
    const { annuity, guaranteed_rate: rate } = policy;
    const growth = 1 + rate - (annuity ? 0 : fund.tax.social_levy * Math.max(rate, 0));
    kernel.setPolicies(projection, i, policy.reserve, policy.policies, policy.last_credited_rate);
    kernel.setAssumptions(projection, i, rate, growth, policy.loading, rows.starts[i], rows.lapses[i]);
  }
  const plain = policies.map((policy) => !rows.byPolicy && isPlain(policy, fund));
  // Each state's contracts are made together, so that they are neighbours in memory.
  for (const copy of [0, 1, 2]) {
    for (const [i, policy] of policies.entries()) {
      if (plain[i]) continue;
      const contract = kernel.addContract(projection, copy, i, rows.byPolicy);
      loadContract(runtime, contract, policy, fund, rows.horizon);
      kernel.setLapseShocks(contract, policy.stress?.lapse ?? 1, rows.surrendered[i] ?? 0);
    }
  }
  if (expenses.fixed) kernel.setFixedCosts(projection, expenses.fixed);
  if (groups && policies.length > 0) {
    const groupOf = policies.map(({ group = "" }) => groups.indexOf(group));
    kernel.keepLedger(projection, groups.length, SharedArray.of(runtime, groupOf).handle);
  }
  if (unit_linked)
    kernel.setUnitLinked(projection, unit_linked.equity_share, unit_linked.bond_term, unit_linked.expense_rate);
  if (inflation_lapse) loadInflationLapse(kernel, projection, inflation_lapse);
}

function loadContract(runtime: Runtime, contract: Contract, policy: Policy, fund: Fund, horizon: number): void {
  const { kernel } = runtime;
  const { annuity } = policy;
  const { financial_share: share } = fund.management.profit_sharing;
  kernel.setTerms(
    contract,
    (policy.financial_share ?? share) - share,
    policy.surrender_penalty ?? 0,
    policy.partial_surrender ?? 0,
  );
  kernel.setPremium(
    contract,
    policy.premium ?? 0,
    Math.min(policy.premium_term ?? horizon, horizon),
    policy.entry_loading ?? 0,
  );
  kernel.setUnitLinkedReserve(contract, policy.unit_linked_reserve ?? 0, policy.unit_linked_loading ?? 0);
  const costs = costsOf(fund.liabilities, policy.product);
  if (costs)
    kernel.setCosts(
      contract,
      costs.ofReserve,
      costs.perPolicy,
      costs.commission,
      costs.unitLinkedCommission,
      costs.premiumCommission,
    );
  if (policy.death_floor) {
    const { age, death_floor, death_floor_age = age + horizon, maturity = 0 } = policy;
    const survival = survivalByYear(fund.liabilities, { ...policy, maturity: undefined }, maturity).at(-1) ?? 1;
    kernel.setDeathFloor(contract, death_floor, death_floor_age - age, maturity, 1 - survival);
  }
  if (!annuity) return;

  // A reserve of a_x pays 1 to a survivor, who then needs a_{x+1}.
  const factors = annuityFactors(fund.liabilities, annuity);
  const perReserve = (amount: (elapsed: number) => number) =>
    SharedArray.of(
      runtime,
      Array.from({ length: horizon }, (_, elapsed) => (factors[elapsed] > 0 ? amount(elapsed) / factors[elapsed] : 0)),
    ).handle;
  kernel.setAnnuity(
    contract,
    perReserve(() => 1),
    perReserve((elapsed) => factors[elapsed + 1] / (1 + annuity.technical_rate)),
  );
}

function loadInflationLapse(kernel: Kernel, projection: Projection, law: InflationLapse): void {
  const { initial, smoothing, inflation: knots, add_on: rates } = law;
  kernel.setInflationLapse(projection, initial, smoothing, rates[0]);
  // The first slope has no length: it is there so that a law of one knot acts too.
  for (const [i, knot] of knots.entries())
    kernel.addInflationLapse(projection, knots[i - 1] ?? knot, knot, rates[i] - (rates[i - 1] ?? rates[0]));
}
