// The risk-neutral models of rates and equity. Other code reaches a model through these lists, never by its name.

import { blackScholes } from "./black-scholes/descriptor.ts";
import { cir } from "./cir/descriptor.ts";
import type { EquityDescriptor, RateDescriptor } from "./descriptor.ts";
import { g2 } from "./g2/descriptor.ts";
import { heston } from "./heston/descriptor.ts";
import { hullWhite } from "./hull-white/descriptor.ts";
import { lmm } from "./lmm/descriptor.ts";
import { vasicek } from "./vasicek/descriptor.ts";

export const RATE_MODELS = [hullWhite, g2, lmm, vasicek, cir] as const;
export const EQUITY_MODELS = [blackScholes, heston] as const;

export type RateParameters = Parameters<(typeof RATE_MODELS)[number]["paths"]>[0];
export type EquityParameters = Parameters<(typeof EQUITY_MODELS)[number]["paths"]>[0];

export function descriptorIn<Descriptor>(list: readonly { name: string }[], model: string): Descriptor {
  const descriptor = list.find(({ name }) => name === model);
  if (!descriptor) throw new RangeError(`No model is named ${model}.`);
  return descriptor as Descriptor;
}

export const rateDescriptor = ({ model }: Pick<RateParameters, "model">) =>
  descriptorIn<RateDescriptor<RateParameters>>(RATE_MODELS, model);

export const equityDescriptor = ({ model }: Pick<EquityParameters, "model">) =>
  descriptorIn<EquityDescriptor<EquityParameters>>(EQUITY_MODELS, model);

/** Rates that follow their forwards, whatever the study's model. */
export const FORWARD_RATES: RateParameters = { model: hullWhite.name, mean_reversion: 0, volatility: 0 };
