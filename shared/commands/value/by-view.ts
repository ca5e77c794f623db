import { amount, fixed } from "../../report/model/cells.ts";
import { detail, EVERYWHERE, note, type Section, table, total } from "../../report/model/document.ts";
import type { Language } from "../../report/wording/language.ts";
import type { ValueResult } from "./result.ts";
import { WORDING } from "./wording.ts";

const PARTS = ["best_estimate", "guaranteed_benefits", "future_discretionary_benefits"] as const;
const FLOWS = ["premiums", "guaranteed_benefits", "discretionary_benefits", "expenses"] as const;

/** Nothing without `--by`. The terminal leaves out the yearly flows. */
export function byGroup(result: ValueResult, language: Language): Section[] {
  if (!result.by) return [];
  const { column, groups } = result.by;
  const words = WORDING[language].by;
  const named = (name: string) => name || words.none;
  const parts = () =>
    table(
      [column, ...PARTS.map((part) => words.parts[part])],
      [
        total(words.all, ...PARTS.map((part) => amount(result[part]))),
        ...groups.map((group) => [named(group.name), ...PARTS.map((part) => amount(group[part]))]),
      ],
    );
  const flows = () =>
    table(
      [column, words.year, ...FLOWS.map((flow) => words.flows[flow])],
      groups.flatMap(({ name, years }) =>
        years.map((year) => [named(name), fixed(year.year), ...FLOWS.map((flow) => amount(year[flow]))]),
      ),
    );
  return [
    { title: words.title, media: EVERYWHERE, body: () => [parts(), detail(note(words.shared))] },
    { title: words.flowsTitle, body: () => [note(words.flowsNote), flows()] },
  ];
}
