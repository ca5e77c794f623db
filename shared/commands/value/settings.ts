import { numeric, setting } from "../common/setting.ts";
import { pooling, SCENARIO_SOURCE, threads } from "../common/settings.ts";

export const SETTINGS = {
  ...SCENARIO_SOURCE,
  pooling,
  threads,
  trace: setting<"central" | number>({
    help: "print one path's yearly accounts as CSV; paths are numbered from 0",
    placeholder: "central|n",
    parse: numeric,
    unrecorded: true,
    only: "command line",
  }),
};
