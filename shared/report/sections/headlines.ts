import type { Figure } from "../../capital/balance-sheet.ts";
import { large, percent } from "../model/cells.ts";
import type { Headline } from "../model/document.ts";
import { COMMON } from "../wording/common.ts";
import type { Language } from "../wording/language.ts";

export function estimateHeadline(label: string, { value, standard_error }: Figure, language: Language): Headline {
  return [label, large(value), COMMON[language].errorOfAmount(standard_error)];
}

export function ratioHeadline(label: string, ratio: Figure | null, language: Language): Headline {
  const words = COMMON[language];
  return [label, percent(ratio?.value), ratio ? words.errorOfRatio(ratio.standard_error) : words.noRatio];
}
