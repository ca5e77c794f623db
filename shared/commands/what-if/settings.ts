import { SIMULATION_LIMITS } from "../../capital/simulation.ts";
import { MARKETS } from "../../capital/what-if/proxy.ts";
import { onlyIf, setting } from "../common/setting.ts";
import { count, lang, paths, pooling, regime, seed, threads } from "../common/settings.ts";

const size = (help: string, allowed: readonly [number, number], group: string, usual?: number) =>
  setting<number>({ help, placeholder: "size", group, quantity: { unit: "decimal", allowed }, default: usual });

/** With a move, the command values that move. Without one, it fits the proxy. */
export const asksForMove = (settings: Readonly<Record<string, unknown>>): boolean =>
  MARKETS.some((market) => settings[market] !== undefined);

const [MOVE, RANGE] = ["One joint move, valued in full:", "With no move, the proxy:"];

export const SETTINGS = {
  rates: size("add this to every zero rate, such as -0.5%", [-0.05, 0.05], MOVE),
  equity: size("move equity prices by this share, such as -25%", [-0.9, 0.9], MOVE),
  spreads: size("add this to the spreads of bonds that bear credit risk", [-0.05, 0.05], MOVE),
  ...onlyIf((settings) => !asksForMove(settings), {
    rates_range: size("how far rates move, each way", [0.001, 0.03], RANGE, 0.01),
    equity_range: size("the same for equity prices", [0.01, 0.6], RANGE, 0.3),
    spreads_range: size("the same for spreads", [0.001, 0.03], RANGE, 0.01),
    fit_paths: setting({ ...count(SIMULATION_LIMITS.paths, "paths for each move of the fit", 1024), group: RANGE }),
  }),
  seed,
  threads,
  paths: paths("risk-neutral paths from today"),
  regime,
  pooling,
  lang,
};
