import { amount, percent } from "../../../report/model/cells.ts";
import { detail, EVERYWHERE, note, type Section, table, total } from "../../../report/model/document.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { RunResult } from "../result.ts";
import { WORDING } from "../wording.ts";

/** Each risk's share of the SCR, largest first. Nothing if there is only one. */
export function byRisk({ drivers, scr }: RunResult, language: Language): Section {
  const words = WORDING[language].byRisk;
  const body = () => {
    const shares = (drivers?.factors ?? []).flatMap(({ name, scr_share }) =>
      scr_share ? [{ name, ...scr_share }] : [],
    );
    if (shares.length < 2 || scr.value <= 0) return false;
    const rows = shares
      .toSorted((a, b) => b.value - a.value)
      .map((share) => [COMMON[language].label(share.name), amount(share), percent(share.value / scr.value, 1)]);
    return [
      table(words.head, [...rows, total(COMMON[language].scr, amount(scr), percent(1, 1))]),
      detail(note(words.note)),
    ];
  };
  return { title: words.title, media: EVERYWHERE, body };
}
