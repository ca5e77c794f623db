import { numeric, setting } from "../common/setting.ts";
import { paths, seed } from "../common/settings.ts";

export const SETTINGS = {
  seed,
  paths: paths("risk-neutral paths, or real-world scenarios"),
  real_world: setting<boolean>({
    help: "write real-world scenarios, in the form that real_world.scenarios reads",
    default: false,
  }),
  years: setting<number>({
    help: "with --real-world: the years of each scenario (default: 1)",
    placeholder: "n",
    quantity: { unit: "whole", allowed: [1, 50] },
  }),
  terms: setting<number>({
    help: "zero-coupon prices for 1 to n years (default: the longest that the fund needs), or real-world rates",
    placeholder: "n",
    parse: numeric,
  }),
  out: setting<string>({ help: "a .csv or .parquet file (default: CSV on standard output)", placeholder: "file" }),
};
