import type { Figure } from "../../capital/figure.ts";
import type { FrozenMovement } from "../../capital/movement/bridge.ts";
import type { MovementFigures, Walk } from "../../capital/movement/figures.ts";
import { toCsv } from "../../io/csv.ts";
import { canonicalJson } from "../../io/hash.ts";
import { OPENING_FILE } from "../../report/sections/reproduction.ts";
import type { Tables } from "../../report/tables.ts";

const FIGURES = ["own_funds", "eligible_own_funds", "scr", "solvency_ratio"] as const;

function rowsOf(fund: string, figure: string, walk: Walk | null | undefined) {
  const steps: Record<string, Figure> = walk ? { opening: walk.opening, ...walk.steps, closing: walk.closing } : {};
  return Object.entries(steps).map(([step, estimate]) => ({ fund, figure, step, ...estimate }));
}

export function movementTables(result: MovementFigures, { opening }: FrozenMovement): Tables {
  const steps = [
    ...FIGURES.flatMap((figure) => rowsOf("", figure, result[figure])),
    ...Object.entries(result.funds ?? {}).flatMap(([fund, { own_funds }]) => rowsOf(fund, "own_funds", own_funds)),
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
