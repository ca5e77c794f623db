import type { Cap } from "../../fund/fund.ts";
import { capsValue } from "../../fund/market-value.ts";
import type { Report } from "../../io/diagnostics.ts";
import type { FundSnapshot } from "../common/snapshot.ts";
import type { AssetKeys } from "./schema.ts";

/** Under this price for a unit of notional, a premium would buy a notional that means nothing. */
const WORTHLESS = 1e-6;

/** The snapshot, with the notional that each premium buys in the calibrated model. */
export function sizeOptions(snapshot: FundSnapshot, keys: AssetKeys, report: Report): FundSnapshot {
  const sized = (kind: "caps" | "floors", options: readonly Cap[]) =>
    options.map((option, i) => {
      const premium = keys?.[kind]?.[i]?.premium;
      if (typeof premium !== "number") return option;
      const price = capsValue([{ ...option, notional: 1, side: kind === "caps" ? 1 : -1 }], snapshot).value;
      if (price >= WORTHLESS) return { ...option, notional: premium / price };
      const remedy = "Check the strike, or give the notional.";
      report(["assets", kind, i, "premium"], {
        message: "In the rate model, the option is worth next to nothing.",
        remedy,
      });
      return option;
    });
  const { caps, floors } = snapshot.assets;
  const options = { caps: sized("caps", caps), ...(floors && { floors: sized("floors", floors) }) };
  return { ...snapshot, assets: { ...snapshot.assets, ...options } };
}
