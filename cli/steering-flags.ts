import { type Command, InvalidArgumentError } from "commander";
import { numeric } from "./flags.ts";

const SIZES = {
  by: ["amount", "take this amount off that input, then add it"],
  share: ["share", "the same, as a share of the input, such as 25%; -25% is the fall alone"],
  from: ["value", "with --to: the first value of a range"],
  to: ["value", "set the input to this, or end a range there"],
  steps: ["n", "evenly spaced moves, ends included (default: 5 for a range, else 2)"],
};

/** Each `--move` starts an entry of `moves`, and the flags that follow it give its size. */
export function withMoveFlags(command: Command): Command {
  const moves: Record<string, unknown>[] = [];
  command.option(
    "--move <key>",
    "market.equity, market.property, market.rates, market.spreads, a key or a table's column; may be repeated (default: the study's, or a usual set)",
    (input) => moves.push({ input }),
  );
  for (const [key, [what, description]] of Object.entries(SIZES)) {
    command.option(`--${key} <${what}>`, description, (text) => {
      const move = moves.at(-1);
      if (!move || key in move) throw new InvalidArgumentError("Give it once, after the --move that it belongs to.");
      move[key] = numeric(text);
    });
  }
  return command.hook("preAction", () => {
    for (const key of ["move", ...Object.keys(SIZES)]) command.setOptionValue(key, undefined);
    if (moves.length > 0) command.setOptionValue("moves", moves);
  });
}

export function withAllocationFlags(command: Command): Command {
  return command
    .option("--objective <name>", "expected_return (the default) or value_in_force")
    .option("--ratio <share>", "the least solvency ratio, such as 180% (default: today's)", numeric)
    .option("--frontier <n>", "points of the efficient frontier (default: 10)", numeric)
    .option("--algorithm <name>", "for a five-class programme: branch-and-bound (the default) or genetic");
}

export function withScrFlag(command: Command): Command {
  return command.option("--scr <basis>", "nested (the default) or standard-formula; for sensitivity also none");
}
