import { InputError } from "../../errors.ts";
import { longestTerm } from "../../fund/portfolio.ts";
import { discountFactors } from "../../market/curve.ts";
import { type LongEnd, type RateShock, shiftRates, shockRates, withoutAdjustment } from "../../market/shocks.ts";
import { adjustForwards, previousMaturity, STANDARD_ALPHA } from "../../market/smoothing-point.ts";
import { sum } from "../../numerics/statistics.ts";
import { rateDescriptor } from "../../scenarios/models.ts";
import { DEFAULT_CURRENCY, type Insurer } from "./assumptions.ts";
import { REVIEW_DATE } from "./parameters.ts";
import { type Rules, refuse } from "./rules.ts";
import type { Shock } from "./shock.ts";

/** The euro's first smoothing point, and its liquid maturity before that. */
const EURO = { fsp: 20, previous: 15 };

/** The extrapolation's parameters: the study's keys, else the curve's own, else defaults, which `assumed` puts in words. */
export function longEnd({ curve, calibration }: Insurer, rules: Rules): LongEnd & { assumed: string[] } {
  const given = rules.assumptions.curve;
  const built = calibration?.curve;
  const euro = rules.currency === DEFAULT_CURRENCY;
  const fsp = given?.fsp ?? built?.fsp ?? (euro ? EURO.fsp : undefined);
  if (fsp === undefined)
    refuse("curve.fsp", `The first smoothing point of ${rules.currency} is not known.`, "Give it, in years.");

  const recorded = (fsp === built?.fsp ? built.weights : undefined)?.map(({ off_curve, ...one }) => ({
    ...one,
    offCurve: off_curve,
  }));
  const weights = given?.weights ? statedWeights(given.weights, fsp, curve.rates.length, recorded) : recorded;
  const previous =
    given?.previous_liquid_maturity ?? (built?.liquid_maturities && previousMaturity(built.liquid_maturities, fsp));
  if (previous !== undefined && previous >= fsp)
    refuse(
      "curve.previous_liquid_maturity",
      `It is not before the first smoothing point, ${fsp} years.`,
      "Give the liquid maturity before that point: 15 for the euro.",
    );
  const usual = euro && fsp === EURO.fsp ? EURO.previous : fsp - 1;
  return {
    fsp,
    alpha: given?.alpha ?? (built?.method === "smoothing-point" ? built.alpha : STANDARD_ALPHA),
    ufr: given?.ufr ?? curve.ufr ?? built?.ufr,
    previous: previous ?? usual,
    weights: weights ?? [{ maturity: fsp, weight: 1 }],
    assumed: [
      previous === undefined &&
        `The 2027 rate shocks take ${usual} years as the liquid maturity before ${fsp}. Give standard_formula.curve.previous_liquid_maturity.`,
      !weights &&
        `The 2027 rate shocks put all the weight of the last liquid forward rate at ${fsp} years. Give standard_formula.curve.weights.`,
    ].filter((assumption) => assumption !== false),
  };
}

function statedWeights(
  stated: Readonly<Record<string, number>>,
  fsp: number,
  last: number,
  recorded: LongEnd["weights"] = [],
): LongEnd["weights"] {
  const weights = Object.entries(stated).map(([years, weight]) => {
    const maturity = Number(years);
    if (!Number.isInteger(maturity) || maturity < fsp || maturity > last)
      refuse(
        "curve.weights",
        `${JSON.stringify(years)} is not a whole maturity from ${fsp} to ${last} years.`,
        `Write { ${fsp}: 100% }, say.`,
      );
    return { maturity, weight, offCurve: recorded.find((one) => one.maturity === maturity)?.offCurve };
  });
  const total = sum(weights.map(({ weight }) => weight));
  if (Math.abs(total - 1) > 1e-9)
    refuse("curve.weights", `They add up to ${Number((100 * total).toPrecision(10))}%.`, "Make that 100%.");
  return weights;
}

/** The zero rates without the volatility adjustment. */
export function basicRates(insurer: Insurer, rules: Rules): readonly number[] {
  const { rates, basic_rates, ufr } = insurer.curve;
  const va = rules.assumptions.curve?.volatility_adjustment;
  if (basic_rates && va !== undefined)
    refuse("curve.volatility_adjustment", "The curve already comes with its basic rates.", "Remove the key.");
  if (va && ufr !== undefined)
    refuse(
      "curve.volatility_adjustment",
      "The study's curve holds no adjustment.",
      "Remove the key, or add one under curve.",
    );
  if (va === undefined && !basic_rates && ufr === undefined) {
    rules.warnings.add(
      "The curve is taken to hold no volatility adjustment. Give standard_formula.curve.volatility_adjustment, even if it is 0.",
    );
  }
  if (basic_rates || !va) return basic_rates ?? rates;
  // A curve holds the adjustment in the way that was in force on its date.
  const end = longEnd(insurer, rules);
  return insurer.valuation_date < REVIEW_DATE ? withoutAdjustment(rates, va, end) : adjustForwards(rates, va, end, -1);
}

function shockedRates(insurer: Insurer, direction: RateShock, rules: Rules): number[] {
  const [basic, { rates }] = [basicRates(insurer, rules), insurer.curve];
  const relative = rules.get(`interest_${direction}`);
  if (rules.regime === "2016") return shockRates(basic, direction, rates, relative);

  const end = longEnd(insurer, rules);
  if (end.ufr === undefined) {
    rules.warnings.add(
      `The curve has no UFR, so the 2027 rate shocks are not extrapolated beyond ${end.fsp} years: ` +
        "the table serves at every maturity. Give standard_formula.curve.ufr.",
    );
  } else if (insurer.calibration?.curve?.method !== "smoothing-point" && insurer.valuation_date < REVIEW_DATE) {
    rules.warnings.add(
      "The 2027 figures rest on the study's curve as it stands. To extrapolate it as from 2027, " +
        "give curve.extrapolation with the method smoothing-point.",
    );
  }
  if (end.ufr !== undefined) for (const assumption of end.assumed) rules.warnings.add(assumption);
  const shock = {
    relative,
    absolute: rules.get(`interest_${direction}_shift`),
    ufrShift: end.ufr === undefined ? 0 : rules.get("ufr_shift"),
    floor: direction === "down" ? rules.get("interest_floor") : undefined,
  };
  return shiftRates(basic, direction, rates, shock, end);
}

/** Where a model's forwards are shifted lognormal, a shocked one must stay above minus its shift. */
function checkForwards(insurer: Insurer, rates: readonly number[], direction: RateShock): void {
  const model = insurer.models.rates;
  const { forwardShift } = rateDescriptor(model);
  if (!forwardShift) return;
  const discount = discountFactors({ rates });
  for (let fixing = 0; fixing < insurer.horizon + longestTerm(insurer); fixing++) {
    const forward = discount[fixing] / discount[fixing + 1] - 1;
    if (forward + forwardShift(model, fixing) > 0) continue;
    const message = `After the ${direction}ward rate shock, the forward rate of year ${fixing + 1} is ${(100 * forward).toFixed(2)}%, which the model's shift does not allow.`;
    throw new InputError([{ key: "models.rates", message, remedy: "Calibrate the model with a greater shift." }]);
  }
}

/** Articles 166 and 167. The models keep their parameters, and are fitted to the shocked curve. */
export function rateShocks(insurer: Insurer, rules: Rules): Shock[] {
  return (["up", "down"] as const).map((direction) => {
    const rates = shockedRates(insurer, direction, rules);
    checkForwards(insurer, rates, direction);
    return { risk: `interest_${direction}`, variant: { rates } };
  });
}
