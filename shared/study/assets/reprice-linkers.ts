import { marketValues } from "../../fund/market-value.ts";
import type { Report } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import type { FundSnapshot } from "../common/snapshot.ts";
import type { QuotedLinker } from "./bonds.ts";

/** The market value over the model's. Spreads and a rounded term explain this much; a price left unindexed often more. */
const USUAL = [0.85, 1.1];
const ALLOWED = [0.2, 5];

/** The snapshot, with each linker's nominal scaled so that the model prices the line at its market value. */
export function repriceLinkers(snapshot: FundSnapshot, report: Report): FundSnapshot {
  const quoted: readonly QuotedLinker[] = snapshot.assets.linkers ?? [];
  const linkers = quoted.map(({ market_value: stated, ...line }, i) => {
    const path = ["assets", "linkers", i, "market_value"];
    if (stated === undefined) {
      const remedy = "Fill the cell, unless that is intended.";
      report(path, { message: "With no market value, the model prices the line.", remedy, warning: true });
      return line;
    }
    const alone = { ...snapshot, assets: { cash: 0, bonds: [], caps: [], linkers: [line] } };
    const price = marketValues(alone, snapshot).bonds;
    if (stated === price) return line;
    const scale = stated / price;
    const within = ([least, most]: number[]) => scale >= least && scale <= most;
    if (!within(USUAL)) {
      const gap = price > 0 ? `is ${percent(Number(scale.toPrecision(3)))} of` : "cannot be met from";
      report(path, {
        message: `The market value, ${stated}, ${gap} the model's price, ${Number(price.toPrecision(6))}.`,
        remedy: "Check that it is for the whole line, after indexing, and that the nominal is before indexing.",
        warning: within(ALLOWED),
      });
    }
    return within(ALLOWED) ? { ...line, nominal: scale * line.nominal } : line;
  });
  return { ...snapshot, assets: { ...snapshot.assets, linkers } };
}
