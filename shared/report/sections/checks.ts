import { overallStatus, statusOf } from "../../capital/checks.ts";
import { advice, amount, type Cell, percent, plusOrMinus, verdict } from "../model/cells.ts";
import {
  alert,
  brief,
  type Content,
  columns,
  detail,
  EVERYWHERE,
  type Headline,
  heading,
  list,
  note,
  only,
  type Section,
  table,
} from "../model/document.ts";
import { written } from "../model/written.ts";
import { rankedWarnings, type Warned } from "../ranked-warnings.ts";
import type { NamedCheck, Reported } from "../source.ts";
import { CHECKS } from "../wording/checks.ts";
import type { Language } from "../wording/language.ts";

type Checked = Pick<Reported, "checks"> & Warned;

/** So many fit beside the checks. */
const FEW_WARNINGS = 3;

export function checksHeadline({ checks = [], warnings }: Checked, language: Language): Headline {
  const words = CHECKS[language];
  const passed = checks.filter((check) => statusOf(check) === "passed").length;
  return [words.checks, verdict(overallStatus(checks)), words.tally(passed, checks.length, warnings.length)];
}

/** Stands above the figures that a failed check puts in doubt. That no mix is feasible is an answer, and no such doubt. */
export function alarm({ checks = [] }: Checked, language: Language): Content {
  const failed = checks.filter((check) => !check.passed && check.name !== "feasible").map(({ name }) => name);
  return failed.length > 0 && detail(alert(CHECKS[language].doNotUse(failed)));
}

/** The weightiest first. A workbook has each amount as a number. */
function warningList(result: Warned, language: Language, most?: number): Content {
  const words = CHECKS[language];
  const ranked = rankedWarnings(result, language).slice(0, most);
  const rows = ranked.map((one) => [one.text, one.amount !== undefined && amount(one.amount), one.what]);
  return (
    ranked.length > 0 && [
      only(["page"], list(ranked.map((one) => advice(one.said)))),
      only(["workbook"], table(words.warningsHead, rows)),
      ranked.length > 1 && most === undefined && detail(note(words.ranked)),
    ]
  );
}

/** For the top of a page, if there are more than it can show at a glance under the checks. */
export const weightiestWarnings = (result: Warned, language: Language): Content =>
  result.warnings.length > FEW_WARNINGS &&
  detail(heading(CHECKS[language].weightiest), warningList(result, language, FEW_WARNINGS));

/** The terminal shows the checks alone, since warnings go to standard error. `decimals` is for checks on a share. */
export function checksAndWarnings(result: Checked, language: Language, decimals = 1): Section {
  const [words, { checks = [], warnings }] = [CHECKS[language], result];
  if (checks.length === 0) return { title: words.warnings, body: () => warningList(result, language) };
  const figures = ({ name, value, limit }: NamedCheck): Cell[] => {
    if (name === "ratio_precision") return [value, limit].map(words.points);
    if (name === "feasible" || name === "fresh_ruin") return [percent(value, decimals), percent(limit, decimals)];
    return [amount(value), plusOrMinus(amount(limit))];
  };
  const short = (check: NamedCheck) => {
    const [found, limit] = figures(check).map((cell) => written(cell, language));
    return [words.name(check.name), verdict(statusOf(check)), words.againstLimit(found, limit)];
  };
  const body = () => {
    const rows = checks.map((check) => [words.name(check.name), ...figures(check), verdict(statusOf(check))]);
    const both = [table(words.head, rows), warningList(result, language)];
    return [
      brief(heading(words.checks), table([], checks.map(short))),
      detail(warnings.length > FEW_WARNINGS ? both : columns(...both)),
    ];
  };
  return { title: warnings.length > 0 ? words.both : words.checks, media: EVERYWHERE, last: true, body };
}
