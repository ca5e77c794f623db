import { InputError, type Problem } from "../../errors.ts";
import { spell } from "../../io/numbers.ts";
import type { Request } from "../common/command.ts";
import { estimate } from "./estimate.ts";

function movesIn(words: readonly string[]): Record<string, number> {
  const moves = new Map<string, number>();
  const problems: Problem[] = [];
  for (const word of words) {
    const [name, ...text] = word.split("=");
    const { point, comma, unit } = spell(text.join("="));
    const move = point ?? comma;
    if (move === undefined || unit === "€" || (comma ?? move) !== move)
      problems.push({
        key: word,
        message: "This is not a move.",
        remedy: "Write it as equity_return=-0.2 or rate_10y=0.5%.",
      });
    else if (moves.has(name)) problems.push({ key: name, message: "It is moved twice.", remedy: "Give one move." });
    else moves.set(name, move);
  }
  if (problems.length > 0) throw new InputError(problems);
  return Object.fromEntries(moves);
}

export const act = async ({ args: [result, ...moves] }: Request<object>) => ({
  result: await estimate(result, movesIn(moves)),
});
