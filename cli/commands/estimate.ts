import { estimate } from "../../shared/commands/estimate/estimate.ts";
import { InputError, type Problem } from "../../shared/errors.ts";
import { spell } from "../../shared/io/numbers.ts";
import { amount, figure, percent, points, row } from "../../shared/report/format.ts";
import { RATIO_NAMES, ratioDefined } from "../../shared/report/ratio-names.ts";
import { print, printJson, warn } from "../terminal.ts";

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

export async function showEstimate(
  result: string,
  words: readonly string[],
  { json }: { json?: boolean },
): Promise<void> {
  const found = await estimate(result, movesIn(words));
  warn(found.warnings);
  if (json) return printJson(found);
  const { own_funds: funds, solvency_ratio: ratio } = found;
  print([
    `${found.name}, at ${found.valuation_date}, by proxy`,
    "",
    ...Object.entries(found.moves).map(([name, move]) => row(name, figure(move))),
    "",
    row(
      "Own funds",
      amount(funds.after),
      `from ${amount(funds.before)}; the proxy's typical error is ${amount(funds.rms_error)}`,
    ),
    row("SCR", amount(found.scr), "held as it was"),
    ratio
      ? row(
          RATIO_NAMES.nested,
          percent(ratio.after, 1),
          `± ${points(ratio.standard_error.after)}, from ${percent(ratio.before, 1)} ± ${points(ratio.standard_error.before)}`,
        )
      : row(RATIO_NAMES.nested, "none", "the SCR is not positive"),
    "",
    ratioDefined("nested"),
  ]);
}
