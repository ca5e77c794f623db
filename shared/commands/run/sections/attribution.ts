import { amount, percent } from "../../../report/model/cells.ts";
import {
  brief,
  type Content,
  detail,
  EVERYWHERE,
  folded,
  heading,
  note,
  paragraph,
  type Section,
  type Step,
  table,
  waterfall,
} from "../../../report/model/document.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { RunResult } from "../result.ts";
import { WORDING } from "../wording.ts";
import { factorFigure } from "./tail.ts";

type Attribution = NonNullable<RunResult["drivers"]>;

function markets({ factors }: Attribution, language: Language): Content {
  const { label } = COMMON[language];
  const keys = Object.keys(factors[0].scenario);
  const rows = factors.map(({ name, scenario }) => [
    label(name),
    ...keys.map((key) => factorFigure(key, scenario[key])),
  ]);
  return table([WORDING[language].attribution.moving, ...keys.map(label)], rows);
}

export function attribution({ drivers, scr }: RunResult, language: Language): Section {
  const words = WORDING[language].attribution;
  const body = () => {
    if (!drivers) return false;
    const parts = [
      ...drivers.factors.map(
        ({ name, stand_alone, tail_share }) => [words.alone(name), stand_alone, tail_share] as const,
      ),
      [words.diversification, drivers.diversification, null] as const,
      [words.medianYear, drivers.median_year, null] as const,
    ];
    const rows = parts.map(([label, loss, share]) => [label, amount(loss), share !== null && words.inTail(share)]);
    const steps = parts.map(
      ([label, loss, share]): Step => ({
        label,
        adds: loss.value,
        others: [amount(loss.standard_error), share !== null && percent(share, 0)],
      }),
    );
    const [first] = drivers.factors.toSorted((a, b) => (b.tail_share ?? 0) - (a.tail_share ?? 0));
    return [
      brief(heading(words.withErrors), table([], rows)),
      detail(
        first.tail_share !== null && paragraph(words.largest(first.tail_share, first.name)),
        waterfall(words.head, [...steps, { label: COMMON[language].scr, level: scr.value }]),
        note(words.note),
        folded(words.markets, markets(drivers, language)),
      ),
    ];
  };
  return { title: words.title, media: EVERYWHERE, body };
}
