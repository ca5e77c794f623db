import type { CurveOptions } from "../../study/curve/published-types.ts";
import { setting } from "../common/setting.ts";

// The curve's reader checks them all, as it does the same keys of a study.
const text = <Value = string>(placeholder: string, help: string) => setting<Value>({ placeholder, help });
const repeated = <Value>(placeholder: string, help: string) =>
  setting<Value>({
    placeholder,
    help: `${help}; may be repeated`,
    parse: (one, earlier) => [earlier ?? [], one].flat(),
  });

export const SETTINGS = {
  country: text("name", "a name or an ISO code (default: Euro)"),
  va: setting<boolean>({ help: "with the volatility adjustment" }),
  shock: text<CurveOptions["shock"]>("up|down", "apply the standard formula's interest-rate shock"),
  sheet: text("name", "the sheet to read, in your own workbook"),
  maturity: text("column", "a table's column of maturities: its name, or '#1' for the first"),
  rate: text("column", "its column of rates"),
  unit: repeated<CurveOptions["unit"]>("unit", "percent or bp for its rates, months for its maturities"),
  where: repeated<readonly string[]>("column=value", "read only these rows"),
  compounding: text<CurveOptions["compounding"]>("name", "annual, semi-annual or continuous (default: annual)"),
};
