import { closingIn, type StoredResult } from "../../report/board/closing.ts";
import type { Document } from "../../report/model/document.ts";
import type { Warned } from "../../report/ranked-warnings.ts";
import type { Provenance } from "../../report/result.ts";
import { weightiestWarnings } from "../../report/sections/checks.ts";
import type { Source } from "../../report/source.ts";
import type { Language } from "../../report/wording/language.ts";
import { loadStoredTexts } from "../../report/wording/stored.ts";
import type { Command } from "./command.ts";

/** Whether the terminal has a verdict to show: on a breach, or against thresholds or a last closing. */
function hasVerdict(result: Pick<Provenance, "thresholds" | "previous">): boolean {
  const { solvency_ratio: ratio, mcr_ratio: mcr } = closingIn(result as StoredResult) ?? {};
  return Boolean(result.thresholds ?? result.previous) || [ratio, mcr].some((cover) => cover && cover.value < 1);
}

/** A command's report. The first page is loaded only if it will be shown. */
export async function documentOf(
  command: Command,
  source: Source<object>,
  language: Language,
  medium: "terminal" | "files",
): Promise<Document> {
  if (!command.view) throw new RangeError(`The command ${command.name} has no view.`);
  const opens = medium === "files" || (command.firstPage && hasVerdict(source.result));
  const [{ view }, first] = await Promise.all([
    command.view(),
    opens && command.firstPage?.(),
    loadStoredTexts(language),
  ]);
  const document = view(source as never, language);
  if (!command.firstPage && medium === "files")
    return { ...document, lead: [document.lead, weightiestWarnings(source.result as Warned, language)] };
  return first ? { ...document, firstPage: () => first.firstPage(source.result as never, language) } : document;
}
