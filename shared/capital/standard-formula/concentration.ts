// Market risk concentration, articles 182 to 187.

import type { SingleFund } from "../../fund/company.ts";
import type { Assumptions } from "./assumptions.ts";
import type { BondExposure } from "./bond-exposures.ts";
import type { Rules } from "./rules.ts";
import type { Shock } from "./shock.ts";

interface SingleName {
  readonly value: number;
  /** Σ value·step */
  readonly steps: number;
  readonly kind?: BondExposure["spread_class"];
}

const isCorporate = ({ step }: BondExposure) => step !== undefined && step !== "government";
export const lacksIssuer = (bond: BondExposure): boolean => isCorporate(bond) && bond.issuer === undefined;

/** Article 187: an issuer's covered bonds are a name of their own. */
const nameOf = ({ issuer, spread_class }: BondExposure) =>
  issuer !== undefined && spread_class === "covered" ? `${issuer} (covered)` : issuer;

/** The share of its value that a name loses: g·(E − CT·assets)⁺/E. */
const fall = (value: number, threshold: number, factor: number) =>
  value > threshold ? (factor * (value - threshold)) / value : 0;

/** Bonds and equity by issuer. Shares count as unrated. */
function singleNames(bonds: readonly BondExposure[], shares: Iterable<[string, number]>, rules: Rules) {
  const names = new Map<string, SingleName>();
  const add = (issuer: string, value: number, step: BondExposure["step"], kind?: SingleName["kind"]): void => {
    const held = names.get(issuer) ?? { value: 0, steps: 0, kind };
    const steps = value * (typeof step === "number" ? step : rules.get("concentration_unrated_step"));
    names.set(issuer, {
      value: held.value + value,
      steps: held.steps + steps,
      kind: held.kind === kind ? kind : undefined,
    });
  };
  for (const bond of bonds.filter(isCorporate)) {
    const name = nameOf(bond);
    if (name !== undefined) add(name, bond.value, bond.step, bond.spread_class);
  }
  for (const [issuer, value] of shares) add(issuer, value, "unrated");
  return names;
}

/**
 * One shock for each issuer or building over its threshold. `base` is the calculation base of article 184.
 * What `peers` hold of a name counts towards its threshold, and the shock strikes the fund's own part.
 */
export function concentrationShocks(
  { assets }: SingleFund,
  bonds: readonly BondExposure[],
  base: number,
  rules: Rules,
  peers: readonly { readonly bonds: readonly BondExposure[]; readonly assumptions: Assumptions }[] = [],
): Shock[] {
  const nameless = bonds.filter(lacksIssuer).length;
  if (nameless > 0) {
    rules.warnings.add(
      `Bond lines with no issuer carry no concentration charge: ${nameless} of ${bonds.length}. Give each an issuer.`,
    );
  }
  const shares = new Map(Object.entries(rules.assumptions.equity?.names ?? {}));
  const shocks: Shock[] = [];
  const ofPeers = (kind: "equity" | "property") =>
    peers.flatMap((peer) => Object.entries(peer.assumptions[kind]?.names ?? {}));
  const all = singleNames([...bonds, ...peers.flatMap((peer) => peer.bonds)], [...shares, ...ofPeers("equity")], rules);
  for (const [name, own] of singleNames(bonds, shares, rules)) {
    if (own.value === 0) continue;
    const { value, steps, kind } = all.get(name) ?? own;
    // The mean step is rounded up. The margin keeps a mean of equal steps at that step despite rounding.
    const step = Math.max(Math.ceil(steps / value - 1e-9), 0);
    const lost = fall(
      value,
      base *
        (kind === "covered" && step <= 1
          ? rules.get("concentration_covered_threshold")
          : rules.get("concentration_thresholds")[step]),
      rules.get(kind === "other_government" ? "concentration_government_factors" : "concentration_factors")[step],
    );
    if (lost === 0) continue;
    const variant = {
      bondFlows: bonds.map((bond) => (nameOf(bond) === name && isCorporate(bond) ? 1 - lost : 1)),
      equity: 1 - (lost * (shares.get(name) ?? 0)) / (assets.equity?.market_value || 1),
    };
    shocks.push({ risk: "concentration", name, exposure: own.value, variant });
  }
  for (const [name, value] of Object.entries(rules.assumptions.property?.names ?? {})) {
    const lost = fall(
      ofPeers("property").reduce((held, [other, amount]) => (other === name ? held + amount : held), value),
      base * rules.get("concentration_property_threshold"),
      rules.get("concentration_property_factor"),
    );
    if (lost === 0) continue;
    const property = 1 - (lost * value) / (assets.property?.market_value || 1);
    shocks.push({ risk: "concentration", name, exposure: value, variant: { property } });
  }
  return shocks;
}
