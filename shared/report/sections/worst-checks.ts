import { statusOf } from "../../capital/checks.ts";
import { brief, detail, heading, note, type Section } from "../model/document.ts";
import type { Reported } from "../source.ts";
import { CASES } from "../wording/cases.ts";
import { CHECKS } from "../wording/checks.ts";
import type { Language } from "../wording/language.ts";
import { checksAndWarnings } from "./checks.ts";

/** The checks of a command that values many cases. The terminal names only those that did not pass. */
export function worstChecks(result: Reported, language: Language): Section {
  const [words, section, { checks = [] }] = [CASES[language], checksAndWarnings(result, language), result];
  const failed = checks.filter(({ name, passed }) => !passed && name !== "feasible").map(words.failed);
  const open = checks.filter((check) => statusOf(check) === "inconclusive").map(({ name }) => name);
  const lines = [...failed, ...(open.length > 0 ? [words.inconclusive(open)] : [])];
  const verdicts = (lines.length > 0 ? lines : [words.passed]).map(note);
  return { ...section, body: () => [brief(heading(CHECKS[language].checks), verdicts), detail(section.body)] };
}
