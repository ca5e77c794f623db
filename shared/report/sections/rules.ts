import { ruleKey } from "../../capital/path-address.ts";
import type { RulesUsed } from "../../capital/rule-bounds.ts";
import { fundNames, fundsOf, type Subject } from "../../fund/company.ts";
import { statedFormulas } from "../../fund/rules/program.ts";
import { code, percent } from "../model/cells.ts";
import { detail, EVERYWHERE, folded, heading, note, paragraph, type Section, table } from "../model/document.ts";
import type { Language } from "../wording/language.ts";
import { RULE_WORDS } from "../wording/rules.ts";

const nameOf = (rule: string, fund?: string) => code(fund === undefined ? rule : ruleKey(rule, fund));

/** The formulas, if there is a snapshot to list them from, and how often their bounds bit, if that was counted. */
export function ownRules(snapshot: Subject | undefined, used: RulesUsed | undefined, language: Language): Section {
  const words = RULE_WORDS[language];
  const body = () => {
    const names = snapshot ? fundNames(snapshot) : [];
    const funds = (snapshot ? fundsOf(snapshot) : []).flatMap(({ rules }, k) =>
      rules ? [{ rules, name: names[k] }] : [],
    );
    const formulas = funds.flatMap(({ rules, name }) =>
      statedFormulas(rules).map(({ key, text }) => [nameOf(key, name), code(text)]),
    );
    const bounds = (used?.formulas ?? []).flatMap(({ rule, fund, raised, cut }) =>
      raised && cut ? [[nameOf(rule, fund), percent(raised, 2), percent(cut, 2)]] : [],
    );
    // Names are shown as they were written, since formulas read them so.
    const definitions = funds.flatMap(({ name, rules: { parameters = {}, memory = {}, tables = {} } }) => [
      ...Object.entries(parameters).map(([key, value]) => [nameOf(`parameters.${key}`, name), String(value)]),
      ...Object.entries(memory).map(([key, { initial }]) => [nameOf(`memory.${key}.initial`, name), String(initial)]),
      ...Object.entries(tables).map(([key, knots]) => [
        nameOf(`tables.${key}`, name),
        knots.map((knot) => `[${knot.join(", ")}]`).join(", "),
      ]),
    ]);
    if (formulas.length + bounds.length === 0) return false;
    return [
      formulas.length > 0 &&
        detail(
          paragraph(words.lede),
          table(words.head, formulas),
          definitions.length > 0 && folded(words.definitions, table([], definitions)),
        ),
      used &&
        bounds.length > 0 && [
          heading(words.bounds),
          table(words.boundsHead, bounds),
          detail(note(words.counted(used.paths))),
        ],
    ];
  };
  return { title: words.title, media: EVERYWHERE, body };
}
