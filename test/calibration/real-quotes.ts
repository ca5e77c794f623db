import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** Public quotes that may not be redistributed, so whatever reads them skips where they are absent. */
export const DATA = resolve("../shared/data");
export const hasRealData = existsSync(`${DATA}/volatility`);

const normal = (file: string, date: string, keys: object) => ({
  file: `${DATA}/volatility/${file}`,
  date,
  convention: "normal",
  ...keys,
});
const ore = (keys: object) =>
  normal("ore-marketdata.csv", "2025-02-10", { underlying: "EUR", unit: "decimal", ...keys });
const vendor = (name: string, instrument: string) =>
  normal(`${name}_Calibration_Template_30092025_EUR.xlsx`, "2025-09-30", {
    instrument,
    sheet: "Template",
    unit: "bp",
    strike_unit: "percent",
    day_count: "act/360",
  });

/** A study's `quotes` block for each file, as it was published. */
export const REAL_QUOTES = {
  "ORE swaptions": ore({ instrument: "swaption", strikes: ["atm"] }),
  "ORE smile": ore({
    instrument: "swaption",
    expiries: [3, 5, 10],
    tenors: [2, 5, 10],
    strikes: [-0.02, -0.01, 0, 0.01, 0.02],
  }),
  "ORE caps": ore({ instrument: "cap", strikes: [0.01, 0.02, 0.03] }),
  "Vendor swaptions": vendor("SWPN", "swaption"),
  "Vendor caplets": vendor("CAP", "caplet"),
  "Undated matrix": normal("swaption_atm_vols.csv", "2020-12-31", { instrument: "swaption", unit: "decimal" }),
};

/** Each rate model's block for these quotes, holding what they cannot tell. */
export function rateModels(quotes: { file: string; instrument?: string; strikes?: unknown[] }) {
  const [smile, caps] = [(quotes.strikes?.length ?? 0) > 1, quotes.instrument !== "swaption"];
  return {
    "Hull-White": { model: "hull-white" },
    "G2++": { model: "g2++" },
    "Constant shift": {
      model: "lmm",
      variant: "constant-shift",
      ...(!smile && { shift: 0.1 }),
      ...(caps && { beta: 0.02 }),
    },
    "Parametric shift": {
      model: "lmm",
      variant: "parametric-shift",
      ...(!smile && { delta1: 0.1 }),
      ...(caps && { rho_infinity: 0.4, eta: 0.3 }),
    },
  };
}
