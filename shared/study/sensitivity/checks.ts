import type { Report } from "../../io/diagnostics.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import type { Check } from "../common/check.ts";
import type { Move } from "../common/sensitivity-keys.ts";

/** `report` takes paths within the list. */
export function checkMoves(moves: Draft<readonly Move[]> | undefined, report: Report): void {
  for (const [i, move] of moves?.entries() ?? []) {
    if (!move) continue;
    const given = [move.by, move.share, move.to].filter((size) => size !== undefined);
    const fault = (message: string, remedy: string) => report([i], { message, remedy });
    if (move.from !== undefined && (move.to === undefined || Array.isArray(move.to)))
      fault("The range has no single end.", "Give one number for to.");
    else if (given.length !== 1)
      fault(
        `${move.input} is moved in ${given.length > 1 ? "several ways" : "no way"}.`,
        "Give one of by, share and to.",
      );
    else if (
      move.steps !== undefined &&
      (Array.isArray(given[0]) || (move.to !== undefined && move.from === undefined))
    )
      fault("There is no range to cut into steps.", "Give from and to, or one number for by or share.");
    else if (move.steps !== undefined && typeof move.share === "number" && move.share < 0)
      fault("A negative share is one fall, which has no steps.", "Give the share without its sign, or a list.");
    else if (move.to === undefined && [given[0]].flat().every((size) => size === 0))
      fault("The move is zero.", "Give its size.");
  }
}

export const movesAreSound: Check = ({ sensitivity }, report) =>
  checkMoves(sensitivity?.moves, (path, fault) => report(["sensitivity", "moves", ...path], fault));
