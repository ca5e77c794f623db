import type { FrozenMovement } from "../../capital/movement/bridge.ts";
import type { FundWalks, MovementFigures } from "../../capital/movement/figures.ts";
import { toCsv } from "../../io/csv.ts";
import { canonicalJson } from "../../io/hash.ts";
import { OPENING_FILE } from "../../report/sections/reproduction.ts";
import type { Tables } from "../../report/tables.ts";

const FIGURES = [
  "own_funds",
  "eligible_own_funds",
  "scr",
  "solvency_ratio",
  "scr_share",
  "ratio_contribution",
] as const;

/** A contribution has no opening or closing. */
function rowsOf(fund: string, walks: FundWalks) {
  return FIGURES.flatMap((figure) => {
    const walk = walks[figure];
    const steps =
      walk && ("opening" in walk ? { opening: walk.opening, ...walk.steps, closing: walk.closing } : walk.steps);
    return Object.entries(steps ?? {}).map(([step, estimate]) => ({ fund, figure, step, ...estimate }));
  });
}

export function movementTables(result: MovementFigures, { opening }: FrozenMovement): Tables {
  const steps = [
    ...rowsOf("", result),
    ...Object.entries(result.funds ?? {}).flatMap(([fund, walks]) => rowsOf(fund, walks)),
  ];
  const differences = result.differences.map(({ input, cause, from, to, table }) => {
    return { input, cause: cause ?? "", from: cell(from), to: cell(to), counts_rows: String(table) };
  });
  return {
    "movement.csv": () => toCsv(steps),
    ...(differences.length > 0 && { "differences.csv": () => toCsv(differences) }),
    [OPENING_FILE]: () => canonicalJson(opening),
  };
}

const cell = (value: number | string | boolean | null) => (typeof value === "number" ? value : String(value ?? ""));
