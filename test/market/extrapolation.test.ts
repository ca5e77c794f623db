import fc from "fast-check";
import { expect, test } from "vitest";
import { discountFactors } from "../../shared/market/curve.ts";
import { forwardSwap } from "../../shared/market/instruments.ts";
import { bootstrap } from "../../shared/market/liquid-rates.ts";
import { fitSmithWilson, searchAlpha, smithWilsonRates } from "../../shared/market/smith-wilson.ts";
import { phasedAlpha, smoothingPointRates } from "../../shared/market/smoothing-point.ts";
import { euroCurve } from "./curves.ts";

test.each([
  [2020, 0.0375, 0.136588],
  [2024, 0.033, 0.115684],
])("refitted to the 20 liquid rates of %i, Smith-Wilson gives EIOPA's alpha and curve", (year, ufr, published) => {
  const { rates } = euroCurve(year);
  const liquid = rates.slice(0, 20).map((rate, i) => ({ kind: "zero", maturity: i + 1, rate }));
  const alpha = searchAlpha(liquid, ufr, 60);
  const refitted = smithWilsonRates(fitSmithWilson(liquid, ufr, alpha));
  expect(Math.abs(alpha - published)).toBeLessThan(0.002);
  expect(Math.max(...refitted.map((rate, i) => Math.abs(rate - rates[i])))).toBeLessThan(0.5e-4);
});

test("both extrapolations reprice their swaps, and Smith-Wilson is within 1 bp of the UFR at 60 years", () => {
  const reprices = (level, slope) => {
    const swaps = [1, 2, 3, 5, 7, 10, 12, 15, 20].map((maturity) => {
      return { kind: "swap", maturity, rate: (level + slope * Math.log(maturity)) / 1e4 };
    });
    const wilson = discountFactors({
      rates: smithWilsonRates(fitSmithWilson(swaps, 0.033, searchAlpha(swaps, 0.033, 60))),
    });
    for (const discount of [wilson, Float64Array.from(bootstrap(swaps), Math.exp)])
      for (const { maturity, rate } of swaps) expect(forwardSwap(discount, 0, maturity).forward).toBeCloseTo(rate, 11);
    expect(Math.abs(Math.log(wilson[60] / wilson[61] / 1.033))).toBeLessThan(1e-4);
  };
  fc.assert(fc.property(fc.integer({ min: -80, max: 500 }), fc.integer({ min: -30, max: 60 }), reprices), {
    seed: 1,
    numRuns: 25,
  });
});

test("the smoothing-point method gives its reference rate at 60 years", () => {
  const logDiscount = bootstrap([{ kind: "zero", maturity: 20, rate: 0.02 }]);
  const rates = smoothingPointRates(logDiscount, { fsp: 20, llfr: Math.log(1.02), ufr: 0.0345, alpha: 0.1 });
  expect(rates[59]).toBeCloseTo(0.02726868, 8);
});

test("the phasing-in takes alpha from 20% in 2027 to 11% in 2032, where it stays", () => {
  expect([2027, 2028, 2029, 2030, 2031, 2032, 2040].map(phasedAlpha)).toEqual([
    0.2, 0.182, 0.164, 0.146, 0.128, 0.11, 0.11,
  ]);
});
