import { writeScenarios } from "../../shared/commands/scenarios/scenarios.ts";
import { describeProblem } from "../../shared/errors.ts";
import { amount } from "../../shared/report/format.ts";
import { type RunFlags, settingsOf } from "../flags.ts";
import { say, warn } from "../terminal.ts";

export async function scenarios(study: string, { terms, ...flags }: RunFlags & { readonly terms?: unknown }) {
  try {
    const written = await writeScenarios(study, settingsOf(flags), { to: flags.out ?? process.stdout, terms });
    warn(written.warnings.map(describeProblem));
    const contents = `${amount(written.paths)} trials of ${written.years} years, with terms to ${written.terms} years`;
    say(flags.out === undefined ? contents : `${contents}, written to ${flags.out}`);
  } catch (error) {
    // The reader has seen enough.
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  }
}
