import { nameOf } from "../../market/instruments.ts";
import { rateOptionPricer } from "../../market/rate-pricer.ts";
import { search, type Unknown, type Values } from "../../numerics/parameter-search.ts";
import { type Calibrated, type Fitting, hasSmile, type QuotedMarket } from "../calibration/quoted-market.ts";
import { percent } from "../descriptor.ts";
import { shiftFault } from "./checks.ts";
import type { LmmParameters } from "./parameters.ts";
import { LmmPricer } from "./pricer.ts";

const LARGEST_SHIFT = 0.5;
/** Room left between −shift and the lowest forward or strike. */
const MARGIN = 0.001;

/** With a, d and b + d at 0 or more, the volatility is never negative. */
const VOLATILITY: Unknown[] = [
  { name: "a", low: 0, high: 1 },
  { name: "c", low: 0, high: 5 },
  { name: "d", low: 0, high: 1 },
  { name: "b", low: 0, high: 1, through: { label: "b + d", value: (sum, { d }) => sum - d } },
];

function unknownsOf(variant: LmmParameters["variant"], held: Values, leastShift: number): Unknown[] {
  const shift = { low: Math.min(leastShift, LARGEST_SHIFT / 2), high: LARGEST_SHIFT };
  if (variant === "constant-shift")
    return [...VOLATILITY, { name: "shift", ...shift }, { name: "beta", low: 0, high: 0.5, dear: true }];
  const highest = Math.exp(-(held.eta ?? 0));
  return [
    ...VOLATILITY,
    { name: "phi1", low: 0.1, high: 5 },
    { name: "phi2", low: 0, high: 2 },
    { name: "delta1", ...shift },
    { name: "delta2", ...shift, through: { label: "delta1 × delta2", value: (last, { delta1 }) => last / delta1 } },
    { name: "delta3", low: 0, high: 2 },
    { name: "rho_infinity", low: Math.min(0.01, highest / 2), high: highest, dear: true },
    {
      name: "eta",
      low: 0,
      high: 1,
      dear: true,
      through: { label: "eta ÷ −ln rho_infinity", value: (share, v) => share * Math.log(1 / v.rho_infinity) },
    },
  ];
}

/** Fits volatility, correlation and shift together, on the rank-reduced correlation that the scenarios will have. */
export function calibrateMarketModel(
  market: QuotedMarket,
  form: Pick<LmmParameters, "variant" | "factors">,
  held: Values,
): Calibrated<LmmParameters> {
  const { targets, discount, meanVolatility } = market;
  const forwards = discount.subarray(1).map((end, k) => discount[k] / end - 1);
  const lowest = targets.reduce((least, { strike }) => Math.min(least, strike), Math.min(0, ...forwards));
  const unknowns = unknownsOf(form.variant, held, MARGIN - lowest);
  const model = (values: Values) =>
    ({
      model: "lmm",
      ...form,
      ...Object.fromEntries(unknowns.map(({ name }) => [name, values[name]])),
    }) as LmmParameters;

  const shift = held.shift ?? held.delta1 ?? 0.04 - lowest;
  const level = meanVolatility / (targets.reduce((sum, { strike }) => sum + strike, 0) / targets.length + shift);
  const common = { shift, delta1: shift, delta2: shift, delta3: 0.1, beta: 0.03, rho_infinity: 0.4, eta: 0.3 };
  const starts = [
    { a: 0.2 * level, b: 0.8 * level, c: 0.15, d: 0.5 * level, phi1: 0.8, phi2: 0.1, ...common },
    { a: 0.5 * level, b: level, c: 0.8, d: 0.8 * level, phi1: 0.8, phi2: 0.1, ...common },
    { a: 0.02 * level, b: level, c: 0.04, d: 0.3 * level, phi1: 1.2, phi2: 0.5, ...common },
    { a: level, b: 0.3 * level, c: 0.15, d: 0.1 * level, phi1: 0.4, phi2: 0.5, ...common, delta2: 2 * shift },
  ];
  // Forwards beyond the last quote play no part in the search.
  const needed = discount.subarray(
    0,
    1 + targets.reduce((end, { expiry, tenor }) => Math.max(end, Math.ceil(expiry) + tenor), 0),
  );
  const price = (values: Values) => rateOptionPricer(new LmmPricer(model(values), needed), needed);
  const { values, flags } = search({ unknowns, held, starts, errors: (values) => market.errors(price(values)) });
  const within = targets.filter(({ expiry }) => !Number.isInteger(expiry)).length;
  const interpolated = `The market model's forwards fix at year ends, so its variance is interpolated for ${within} of ${targets.length} quotes.`;
  return { model: model(values), fit: market.describe(price(values), within > 0 ? [...flags, interpolated] : flags) };
}

interface QuotedKeys extends Pick<LmmParameters, "variant" | "factors"> {
  readonly quotes: { readonly instrument: string; readonly shift?: number };
}

/** The market model's held parameters, with those that its quotes cannot tell. */
function heldParameters({ variant, quotes, factors }: QuotedKeys, { targets, curve, stated, refuse }: Fitting) {
  const constant = variant === "constant-shift";
  const [shiftKey, correlation] = constant ? ["shift", ["beta"]] : ["delta1", ["rho_infinity", "eta"]];
  const smile = hasSmile(targets);
  const held: Record<string, number> = { ...stated };
  if (quotes.shift !== undefined && (constant || !smile)) held[shiftKey] ??= quotes.shift;
  if (!smile && !constant) Object.assign(held, { delta2: held.delta2 ?? 1, delta3: held.delta3 ?? 0 });
  if (factors === 1) Object.assign(held, constant ? { beta: 0 } : { rho_infinity: 1, eta: 0 }, stated);
  const shift = held[shiftKey];
  if (shift === undefined && !smile)
    return refuse(
      shiftKey,
      "One strike for each option cannot tell the shift.",
      "State it, or add quotes at other strikes.",
    );
  const untold = quotes.instrument !== "swaption" && correlation.find((key) => held[key] === undefined);
  if (untold) return refuse(untold, "Caps do not depend on the correlation.", "State it, or fit to swaptions.");
  if (shift === undefined || (held.delta2 ?? 1) !== 1) return held;
  if (!constant && held.delta2 === undefined && shift < 0.001)
    return refuse(
      "delta2",
      "With so small a delta1, it cannot be fitted.",
      "State it, or raise delta1 to 0.1% or more.",
    );
  const tooSmall = shiftFault(curve, () => shift);
  if (tooSmall) return refuse(shiftKey, tooSmall.message, tooSmall.remedy);
  const unreachable = targets.find(({ strike }) => strike + shift <= 0);
  if (!unreachable) return held;
  const message = `With a shift of ${percent(shift)}, no rate can reach the strike of the ${nameOf(unreachable)}.`;
  return refuse(shiftKey, message, "Raise the shift, or leave that strike out with strikes.");
}

export function fit(keys: QuotedKeys, fitting: Fitting) {
  const { variant, factors } = keys;
  const held = heldParameters(keys, fitting);
  const market = held && fitting.market(unknownsOf(variant, held, 0), held);
  return market && calibrateMarketModel(market, { variant, factors }, held);
}
