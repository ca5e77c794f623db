// Counterparty default, articles 189 to 202.

import { total } from "../../fund/portfolio.ts";
import type { Counterparty, Insurer } from "./assumptions.ts";
import { UNRATED_INSURER_RATIOS } from "./parameters.ts";
import type { Rules } from "./rules.ts";
import type { Shock } from "./shock.ts";

/** All that one group owes. */
export interface SingleName {
  readonly name: string;
  readonly loss_given_default: number;
  readonly probability: number;
}

type Exposure = Counterparty & { readonly value: number };
type Fund = Pick<Insurer, "assets" | "standard_formula">;

/** Article 199. Between two of its solvency ratios, an unrated insurer's probability is linear. */
function probabilityOf({ credit_step: step, solvency_ratio: ratio }: Counterparty, rules: Rules): number {
  if (step === "government") return 0;
  if (step === "unrated_bank") return rules.get("default_probability_unrated_bank");
  if (step !== "unrated") return rules.get("default_probabilities")[step];
  if (ratio === undefined) return rules.get("default_probability_unrated");
  const [ratios, chances] = [UNRATED_INSURER_RATIOS, rules.get("default_probabilities_by_ratio")];
  const below = ratios.findIndex((knot) => knot <= ratio);
  if (below <= 0) return chances[below === 0 ? 0 : chances.length - 1];
  const way = (ratio - ratios[below]) / (ratios[below - 1] - ratios[below]);
  return chances[below] + way * (chances[below - 1] - chances[below]);
}

/** Article 192: (a·value + b·risk mitigation − c·collateral)⁺. */
function lossGivenDefault({ kind, value, risk_mitigation = 0, collateral = 0, margined }: Exposure, rules: Rules) {
  if (kind === "cash") return value;
  const [a, b, c] = rules.get(margined ? "default_loss_margined" : `default_loss_${kind}`);
  return Math.max(a * value + b * risk_mitigation - c * collateral, 0);
}

const statedCash = (lines: readonly Counterparty[]) =>
  total(lines, (line) => (line.kind === "cash" && line.value) || 0);

/** A bank with no value holds the rest of the fund's cash. */
function exposuresOf({ assets, standard_formula }: Fund): Exposure[] {
  const lines = standard_formula?.counterparties?.type_1 ?? [];
  return lines.map((line) => ({ ...line, value: line.value ?? Math.max(assets.cash - statedCash(lines), 0) }));
}

/** A group's probability is the mean of its lines', weighted by their losses. Exempt bodies are left out. */
function grouped(lines: readonly Exposure[], rules: Rules): SingleName[] {
  const groups = new Map<string, { name: string; loss: number; expected: number }>();
  for (const line of lines) {
    const [loss, probability] = [lossGivenDefault(line, rules), probabilityOf(line, rules)];
    if (loss === 0 || line.credit_step === "government") continue;
    const key = line.name
      .normalize("NFD")
      .replace(/[\p{M}\s]/gu, "")
      .toLowerCase();
    const held = groups.get(key) ?? { name: line.name, loss: 0, expected: 0 };
    groups.set(key, { name: held.name, loss: held.loss + loss, expected: held.expected + loss * probability });
  }
  return [...groups.values()].map(({ name, loss, expected }) => ({
    name,
    loss_given_default: loss,
    probability: expected / loss,
  }));
}

export const singleNames = (funds: readonly Fund[], rules: Rules) => grouped(funds.flatMap(exposuresOf), rules);

/** Article 201. Summing over pairs of names is the same as summing over pairs of probabilities. */
export function lossDeviation(names: readonly SingleName[]): number {
  const risky = names.flatMap(({ probability: p, loss_given_default: loss }) =>
    p > 0 ? { p, loss, weight: p * (1 - p) * loss } : [],
  );
  const between = total(risky, (j) => total(risky, (k) => (j.weight * k.weight) / (1.25 * (j.p + k.p) - j.p * k.p)));
  return Math.sqrt(between + total(risky, ({ p, loss, weight }) => (1.5 * weight * loss) / (2.5 - p)));
}

/** Article 200: 3σ, 5σ or all the losses, as σ grows beside them. */
function type1Charge(lines: readonly Exposure[], rules: Rules): number {
  const names = grouped(lines, rules);
  if (names.length === 0) return 0;
  const [deviation, all] = [lossDeviation(names), total(names, (name) => name.loss_given_default)];
  const [low, high] = rules.get("default_deviation_limits");
  return deviation <= low * all ? 3 * deviation : deviation <= high * all ? 5 * deviation : all;
}

/** The fund's part of the charge on all `funds`, in proportion to the charges that each would have alone. */
function partOf(fund: Fund, funds: readonly Fund[], keep: (line: Exposure) => boolean, rules: Rules): number {
  const charge = (some: readonly Fund[]) => type1Charge(some.flatMap(exposuresOf).filter(keep), rules);
  const own = charge([fund]);
  return own === 0 ? 0 : charge(funds) * (own / total(funds, (one) => charge([one])));
}

function warnOfGaps({ assets }: Fund, lines: readonly Exposure[], rules: Rules): void {
  const left = assets.cash - statedCash(lines);
  if (left > 1e-4 * Math.abs(assets.cash))
    rules.warnings.add(
      `Cash of ${Number(left.toPrecision(9))} is at no bank of standard_formula.counterparties, and bears no default charge. Add a line of cash with no value.`,
    );
  const hedges = [assets.caps, assets.floors, assets.swaps, assets.puts].some((held) => held?.length);
  if (hedges && !lines.some(({ kind }) => kind === "derivative"))
    rules.warnings.add("The hedges bear no default charge. Add their banks to standard_formula.counterparties.");
}

/**
 * Each charge as a loss in the first year's accounts, which profit sharing may absorb (article 206). `funds`, of which
 * this is one, pool their names.
 */
export function counterpartyShocks(fund: Fund, rules: Rules, funds: readonly Fund[] = [fund]): Shock[] {
  const given = fund.standard_formula?.counterparties;
  if (!given) return [];
  warnOfGaps(fund, exposuresOf(fund), rules);
  const { overdue_from_intermediaries: overdue = 0, policy_receivables = 0, other_receivables = 0 } = given;
  const [late, usual] = overdue + policy_receivables + other_receivables > 0 ? rules.get("default_type_2") : [0, 0];
  const onPolicies = late * overdue + usual * policy_receivables;
  const shock = (risk: Shock["risk"], exposure: number, tied: number): Shock => ({
    risk,
    exposure,
    tied,
    variant: { writeOff: exposure },
  });
  return [
    shock(
      "counterparty_type_1",
      partOf(fund, funds, () => true, rules),
      partOf(fund, funds, ({ kind }) => kind === "reinsurance", rules),
    ),
    shock("counterparty_type_2", onPolicies + usual * other_receivables, onPolicies),
  ];
}
