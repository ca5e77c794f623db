import type { Risk, Risks } from "../../capital/solvency/risks.ts";
import { amount, percent } from "../model/cells.ts";
import { brief, detail, EVERYWHERE, folded, heading, note, paragraph, type Section, table } from "../model/document.ts";
import type { Language } from "../wording/language.ts";
import { RISKS } from "../wording/risks.ts";

/** What a nested SCR leaves out. Nothing for a result that lists no risks. */
export function risksLeftOut(risks: Risks | undefined, language: Language): Section {
  const words = RISKS[language];
  const listed = (some: readonly Risk[]) =>
    table(
      words.head,
      some.map((risk) => [words.name(risk), words.exposed(risk), amount(risk.exposure)]),
    );
  const body = () => {
    if (!risks) return false;
    const names = risks.left_out.flatMap((risk) => risk.names ?? []);
    const rows = names.map(({ name, exposure, share, default_probability: chance }) => [
      name,
      amount(exposure),
      percent(share),
      chance === undefined ? words.notModelled : percent(chance, 2),
    ]);
    const short = risks.left_out.map((risk) => [words.name(risk), amount(risk.exposure), words.exposed(risk)]);
    return [
      brief(heading(words.covers(risks.covered)), heading(words.leavesOut), table([], short)),
      detail(
        paragraph(words.noCapital),
        listed(risks.left_out),
        note(words.notLosses),
        rows.length > 0 && folded(words.largeNames, table(words.namesHead, rows)),
        risks.covered.length > 0 && [heading(words.covered), listed(risks.covered)],
      ),
    ];
  };
  return { title: words.title, media: EVERYWHERE, body };
}
