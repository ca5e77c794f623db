import { CommanderError } from "commander";
import { describeProblem, InputError, RunError } from "../shared/errors.ts";
import { writeFailure } from "../shared/io/write-failure.ts";
import { program } from "./program.ts";
import { EXIT, say } from "./terminal.ts";

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.exit(explain(writeFailure("Standard output", error)));
});

program(process.argv.slice(2))
  .parseAsync()
  .catch((error) => {
    process.exitCode = explain(error);
  });

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError) {
    const { length } = error.problems;
    say(`${length} ${length === 1 ? "problem" : "problems"} with the input:`);
    for (const problem of error.problems) say(`  ${describeProblem(problem)}`);
    return EXIT.badInput;
  }
  // The system's errors explain themselves. Any other is our fault, and its stack helps.
  const expected = error instanceof RunError || (error instanceof Error && "syscall" in error);
  if (expected) say(`The run failed. ${error.message}`);
  else console.error(error);
  return EXIT.failed;
}
