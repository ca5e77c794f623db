import * as z from "zod";
import { plain, whole } from "../../io/quantity.ts";
import { choice, date, number, text } from "../../io/yaml/fields.ts";
import { INSTRUMENT_KINDS } from "../../market/instruments.ts";
import { STEPS } from "../../scenarios/estimation/fits.ts";
import { creditRecordSchema } from "../credit/schema.ts";
import { inflationRecordSchema } from "../inflation/schema.ts";

const figure = number(plain([-1e9, 1e9]));
const count = number(whole([0, 1e9]));
const day = date("A day.");

const fit = z.strictObject({
  date: day,
  instruments: z.array(
    z.strictObject({
      kind: choice(INSTRUMENT_KINDS, "The option."),
      expiry: number(plain([1e-6, 150])),
      tenor: number(whole([0, 150])),
      strike: figure,
      price: figure,
      model_price: figure,
      market_volatility: figure,
      model_volatility: figure,
    }),
  ),
  left_out: z.array(z.strictObject({ reason: text("a reason"), count })),
  rms_error: figure,
  flags: z.array(text("a sentence")),
});

const estimate = {
  key: text("a key"),
  value: figure,
  low: figure,
  high: figure,
  observations: count,
  from: day,
  to: day,
};

const usedFit = z.strictObject({
  key: text("a key"),
  history: text("a key"),
  fit: text("a model"),
  span: z
    .strictObject({
      from: day,
      to: day,
      step: choice(STEPS, "Of the history."),
      steps_per_year: figure,
      observations: count,
      left_out: count,
    })
    .optional(),
  flags: z.array(text("a sentence")),
});

const maturity = z.int().min(1).max(150);

/** A snapshot's `CalibrationRecord`. */
export const calibrationSchema = z.strictObject({
  curve: z
    .strictObject({
      method: choice(["smith-wilson", "smoothing-point"], "The extrapolation."),
      ufr: figure,
      alpha: figure,
      llfr: figure.optional(),
      fsp: maturity.optional(),
      liquid_maturities: z.array(maturity).optional(),
      weights: z.array(z.strictObject({ maturity, weight: figure, off_curve: figure })).optional(),
    })
    .optional(),
  rates: fit.optional(),
  equity: fit.optional(),
  inflation: inflationRecordSchema.optional(),
  credit: creditRecordSchema.optional(),
  estimates: z.array(z.strictObject(estimate)).optional(),
  real_world_fits: z.array(usedFit).optional(),
});
