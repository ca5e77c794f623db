import type { SingleFund } from "../../fund/company.ts";
import { factorsOn, namedHoldings, namedValue } from "../../fund/other-assets.ts";
import { policiesIn } from "../../fund/policies/policies.ts";
import { total } from "../../fund/portfolio.ts";
import type { BondExposure } from "./bond-exposures.ts";
import { EQUITY_RISKS, riskOfType, stressOfType } from "./equity-types.ts";
import type { Rules } from "./rules.ts";
import type { Shock } from "./shock.ts";
import { spreadStress } from "./spread-classes.ts";

/** The fund's own equity, and that behind unit-linked reserves. */
function equityHeld({ assets, liabilities }: SingleFund): number {
  const unitLinked = policiesIn(liabilities).total("unit_linked_reserve");
  return (assets.equity?.market_value ?? 0) + unitLinked * (liabilities.unit_linked?.equity_share ?? 0);
}

/** Article 172. */
function symmetricAdjustment(rules: Rules): number {
  const given = rules.assumptions.equity?.symmetric_adjustment;
  if (given === undefined) {
    rules.warnings.add(
      "Equity is shocked with no symmetric adjustment. Give standard_formula.equity.symmetric_adjustment.",
    );
  }
  if (!given) return 0;
  const limit = rules.get("symmetric_adjustment_limit");
  if (Math.abs(given) <= limit) return given;
  const held = Math.sign(given) * limit;
  rules.warnings.add(
    `The symmetric adjustment of ${given} is past the limit of the ${rules.regime} regime: ${held} is used.`,
  );
  return held;
}

/** Articles 168 to 171a. A put takes the shock of what it is written on. */
export function equityShocks(subject: SingleFund, rules: Rules): Shock[] {
  const held = equityHeld(subject);
  const hasPut = (name: string) => subject.assets.puts?.some(({ on = "equity" }) => on === name);
  const unplaced = subject.assets.indices?.unplaced?.market_value;
  if (subject.assets.unplaced)
    rules.warnings.add(
      `Assets worth ${Number((unplaced ?? 0).toPrecision(9))} could not be placed, and are charged as type 2 equity. The exposure of any derivative or short position among the unplaced lines is left out. nestcap check lists them.`,
    );
  const second = rules.assumptions.equity?.type_2_share ?? 0;
  const shares: Record<string, number> =
    held > 0 || hasPut("equity") ? { equity_type_1: 1 - second, equity_type_2: second } : {};
  const adjustment = () => symmetricAdjustment(rules);
  return EQUITY_RISKS.flatMap((risk) => {
    const share = shares[risk] ?? 0;
    const named = namedHoldings(subject.assets).flatMap(({ name, type, market_value: value }) =>
      type !== "property" && riskOfType(type) === risk && (value > 0 || hasPut(name))
        ? { name, value, factor: 1 - stressOfType(type, adjustment, rules) }
        : [],
    );
    if (share === 0 && named.length === 0) return [];
    const factor = share === 0 ? 1 : 1 - share * Math.min(Math.max(rules.get(risk) + adjustment(), 0), 1);
    const indices = named.length > 0 && { indices: Object.fromEntries(named.map((one) => [one.name, one.factor])) };
    const exposure = share * held + total(named, (one) => one.value);
    return { risk, exposure, variant: { equity: factor, unitLinkedEquity: factor, ...indices } };
  });
}

/** Article 174. */
export function propertyShocks({ assets }: SingleFund, rules: Rules): Shock[] {
  const exposure = (assets.property?.market_value ?? 0) + namedValue(assets, "property");
  if (exposure === 0) return [];
  const property = 1 - rules.get("property");
  const indices = assets.indices && { indices: factorsOn(assets, "property", property) };
  return [{ risk: "property", exposure, variant: { property, ...indices } }];
}

/** No spread within ±100% may take so much off a short line, so what it pays is cut instead. */
const WRITE_DOWN = 0.5;

export function spreadShocks({ assets }: SingleFund, bonds: readonly BondExposure[], rules: Rules): Shock[] {
  const silent = bonds.filter(({ step, spread_stress }) => (step ?? spread_stress) === undefined).length;
  if (silent > 0) {
    rules.warnings.add(
      `Bond lines with no credit_step or rating carry no spread or concentration charge: ${silent} of ${bonds.length}. ` +
        "Give each a credit_step: 0 to 6, government or unrated.",
    );
  }
  if (assets.bonds.some(({ rating, credit_step }) => rating !== undefined && credit_step === undefined)) {
    rules.warnings.add(
      "Some bond lines take their credit quality step from their rating (AAA is 0, and CCC 6), and none of them is " +
        "exempt as a government bond. Give each a credit_step.",
    );
  }
  if (assets.linkers?.length) rules.warnings.add("Linkers are taken to be government bonds, with no spread charge.");
  const stresses = bonds.map((bond) => spreadStress(bond, rules));
  const exposure = total(
    bonds.filter((_, i) => stresses[i] > 0),
    (bond) => bond.value,
  );
  const cut = bonds.map(
    (bond, i) => (bond.spread_class ?? bond.spread_stress) !== undefined && stresses[i] > WRITE_DOWN,
  );
  const factors = (ofCut: boolean) => stresses.map((stress, i) => (cut[i] === ofCut ? 1 - stress : 1));
  const variant = { bondPrices: factors(false), ...(cut.includes(true) && { bondFlows: factors(true) }) };
  return exposure > 0 ? [{ risk: "spread", exposure, variant }] : [];
}

/** Article 188: each foreign currency rises, then falls. Liabilities are all in the study's currency. */
export function currencyShocks(subject: SingleFund, bonds: readonly BondExposure[], rules: Rules): Shock[] {
  const [inEquity, inProperty] = [rules.assumptions.equity?.currencies, rules.assumptions.property?.currencies];
  const holdings = namedHoldings(subject.assets);
  const inHoldings = holdings.flatMap(({ currencies = {} }) => Object.keys(currencies));
  const named = [...bonds.map((bond) => bond.currency), ...Object.keys({ ...inEquity, ...inProperty }), ...inHoldings];
  const foreign = [...new Set(named)].filter((name) => name !== undefined && name !== rules.currency) as string[];
  return foreign.sort().flatMap((name) => {
    const [equity, property] = [inEquity?.[name] ?? 0, inProperty?.[name] ?? 0];
    const exposure =
      total(bonds, (bond) => (bond.currency === name ? bond.value : 0)) +
      equity * equityHeld(subject) +
      property * (subject.assets.property?.market_value ?? 0) +
      total(holdings, (held) => (held.currencies?.[name] ?? 0) * held.market_value);
    if (exposure === 0) return [];
    return (["currency_up", "currency_down"] as const).map((risk) => {
      const move = (risk === "currency_up" ? 1 : -1) * rules.get("currency");
      const variant = {
        bondFlows: bonds.map((bond) => (bond.currency === name ? 1 + move : 1)),
        equity: 1 + equity * move,
        unitLinkedEquity: 1 + equity * move,
        property: 1 + property * move,
        ...(holdings.length > 0 && {
          indices: Object.fromEntries(holdings.map((held) => [held.name, 1 + (held.currencies?.[name] ?? 0) * move])),
        }),
      };
      return { risk, name, exposure, variant };
    });
  });
}
