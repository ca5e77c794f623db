import { numeric, setting } from "../common/setting.ts";
import { paths, seed } from "../common/settings.ts";

export const SETTINGS = {
  seed,
  paths: paths("risk-neutral paths"),
  terms: setting<number>({
    help: "zero-coupon prices for 1 to n years (default: the longest that the fund needs)",
    placeholder: "n",
    parse: numeric,
  }),
  out: setting<string>({ help: "a .csv or .parquet file (default: CSV on standard output)", placeholder: "file" }),
};
