import { onlyIf, setting } from "../common/setting.ts";
import { paths, regime, SCR_METHOD, seed, threads } from "../common/settings.ts";

export const SETTINGS = {
  paths: paths("risk-neutral paths for each shock"),
  regime,
  compare: setting<boolean>({
    help: "show both regimes of the standard formula and the nested SCR side by side",
    default: false,
  }),
  seed,
  threads,
  ...onlyIf(({ compare }) => compare === true, SCR_METHOD, "The nested SCR, with --compare:"),
};
