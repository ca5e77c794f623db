import type { Check } from "../common/check.ts";

export const curvesMatchInLength: Check = ({ curve }, report) => {
  if (curve?.rates && curve.basic_rates && curve.basic_rates.length !== curve.rates.length) {
    const message = "The curves with and without the volatility adjustment differ in length.";
    report(["curve"], { message, remedy: "Give the file as it was published or stored." });
  }
};
