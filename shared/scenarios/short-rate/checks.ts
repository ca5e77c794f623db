import { type CheckContext, type ParameterFault, percent } from "../descriptor.ts";
import { impliedCurve, pricingDrift, type ShortRate, type ShortRateParameters } from "./dynamics.ts";

/** An unshifted model's zero rates may be this far from the curve's: the rounding of EIOPA's five decimals. */
const AGREEMENT = 1e-5;

/** What keeps a CIR rate from leaving 0 once it is there. */
export function absorptionFault(rate: ShortRate): ParameterFault | undefined {
  const key = (["mean_reversion", "long_term_rate"] as const).find((key) => rate[key] === 0);
  if (rate.model !== "cir" || !key) return undefined;
  return { key, message: "At 0, a CIR rate that reaches 0 stays there.", remedy: "Give more than 0." };
}

export function* shortRateFaults(rates: ShortRateParameters, context: CheckContext): Iterable<ParameterFault> {
  const { curve, riskNeutralYear } = context;
  const absorbed = absorptionFault(rates);
  if (absorbed) return yield absorbed;
  if (rates.model === "cir" && pricingDrift(rates).speed <= 0) {
    const remedy = `Give more than ${(-rates.mean_reversion / rates.volatility).toPrecision(4)}.`;
    return yield { key: "price_of_risk", message: "With it, the risk-neutral rate does not revert.", remedy };
  }
  if (rates.price_of_risk && riskNeutralYear) {
    yield {
      key: "price_of_risk",
      message: "A price of risk is given, but rates are risk-neutral in the real-world year too.",
      remedy: "Give the real-world dynamics in real_world.rates.",
      warning: true,
    };
  }
  if (rates.shifted !== false || !curve) return;
  const own = impliedCurve(rates, rates.initial_rate, curve.rates.length).rates;
  const gaps = own.map((rate, i) => Math.abs(rate - curve.rates[i]));
  const worst = gaps.indexOf(Math.max(...gaps));
  if (gaps[worst] <= AGREEMENT) return;
  const [implied, given] = [own[worst], curve.rates[worst]].map((rate) => percent(rate, 6));
  yield {
    key: "shifted",
    message: `With no shift, the model's ${worst + 1}-year rate is ${implied}, but the curve's is ${given}.`,
    remedy: "Remove this key to fit the curve, or use the model's own with curve: { implied: true }.",
  };
}
