import { InputError } from "../../errors.ts";
import { longestTerm } from "../../fund/portfolio.ts";
import { discountFactors } from "../../market/curve.ts";
import { forwardShift } from "../../market/lmm.ts";
import { type LongEnd, type RateShock, shiftRates, shockRates, withoutAdjustment } from "../../market/shocks.ts";
import { STANDARD_ALPHA } from "../../market/smoothing-point.ts";
import { DEFAULT_CURRENCY, type Insurer } from "./assumptions.ts";
import { REVIEW_DATE } from "./parameters.ts";
import { type Rules, refuse } from "./rules.ts";
import type { Shock } from "./shock.ts";

const EURO_SMOOTHING_POINT = 20;

function longEnd({ curve, calibration }: Insurer, rules: Rules): LongEnd {
  const given = rules.assumptions.curve;
  const built = calibration?.curve;
  if (given?.fsp === undefined && rules.currency !== DEFAULT_CURRENCY)
    refuse("curve.fsp", `The first smoothing point of ${rules.currency} is not known.`, "Give it, in years.");
  return {
    fsp: given?.fsp ?? EURO_SMOOTHING_POINT,
    alpha: given?.alpha ?? (built?.method === "smoothing-point" ? built.alpha : STANDARD_ALPHA),
    ufr: given?.ufr ?? curve.ufr ?? built?.ufr,
  };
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
  return basic_rates ?? (va ? withoutAdjustment(rates, va, longEnd(insurer, rules)) : rates);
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
  const shock = {
    relative,
    absolute: rules.get(`interest_${direction}_shift`),
    ufrShift: end.ufr === undefined ? 0 : rules.get("ufr_shift"),
    floor: direction === "down" ? rules.get("interest_floor") : undefined,
  };
  return shiftRates(basic, direction, rates, shock, end);
}

/** The market model's forwards are lognormal once shifted, so a shocked one must stay above minus its shift. */
function checkForwards(insurer: Insurer, rates: readonly number[], direction: RateShock): void {
  const model = insurer.models.rates;
  if (model.model !== "lmm") return;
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
