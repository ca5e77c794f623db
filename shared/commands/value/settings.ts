import { numeric, setting } from "../common/setting.ts";
import { lang, pooling, SCENARIO_SOURCE, threads } from "../common/settings.ts";

const OF_TRACE = { unrecorded: true, only: "command line" } as const;

export const SETTINGS = {
  ...SCENARIO_SOURCE,
  pooling,
  threads,
  by: setting<string>({
    help: "also give the best estimate and cash flows for each value of this column of the policies, such as product",
    placeholder: "column",
    check: () => import("./check-by.ts"),
  }),
  trace: setting<string | number>({
    help: "print one path's yearly accounts as CSV; give central, a path's number from 0, or the text from a result or an error",
    placeholder: "path",
    parse: numeric,
    unrecorded: true,
    only: "command line",
  }),
  explain: setting<boolean>({
    help: "with --trace: print the market, the rules, benefits by cause, profit sharing and the books",
    ...OF_TRACE,
  }),
  year: setting<number>({
    help: "with --trace: explain this year alone",
    placeholder: "n",
    quantity: { unit: "whole", allowed: [0, 100] },
    ...OF_TRACE,
  }),
  model_point: setting<string>({
    help: "with --trace: explain the path, and follow this model point",
    placeholder: "id",
    ...OF_TRACE,
  }),
  lang,
};
