import { RULE_LIMITS, UNIT_LINKED_RULES, type UserRules } from "../../fund/rules/keys.ts";
import { isReserved, type Unit } from "../../fund/rules/names.ts";
import { type FormulaError, NAME, namesIn, parseFormula } from "../../fund/rules/parse.ts";
import {
  namesKnownTo,
  ownColumns,
  resolveRules,
  type Stated,
  statedFormulas,
  UnknownName,
} from "../../fund/rules/program.ts";
import { type Program, readsOf } from "../../fund/rules/tree.ts";
import type { Path, Report } from "../../io/diagnostics.ts";
import { closest } from "../../io/suggest.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { type Check, type DraftSnapshot, known } from "../common/check.ts";
import { MODEL_POINTS } from "../liabilities/schema.ts";
import { memoryUnit, slipsOfUnit } from "./units.ts";

const BLOCKS = {
  parameters: RULE_LIMITS.parameters,
  memory: RULE_LIMITS.memories,
  tables: RULE_LIMITS.tables,
} as const;

const pathOf = ({ key }: Pick<Stated, "key">): Path => ["rules", ...key.split(".")];

function reportAt(report: Report, stated: Stated, error: FormulaError, warning = false): void {
  let { remedy } = error;
  if (error instanceof UnknownName) {
    const meant = closest(error.unknown, error.known);
    remedy = meant ? `Did you mean ${meant}?` : `Define it under rules, or use one of: ${error.known.join(", ")}.`;
  }
  const message = `At column ${error.at} of the formula: ${error.message}`;
  report(pathOf(stated), { message, remedy, ...(warning && { warning }) });
}

/** Returns whether the study's own names can all be told apart. */
function checkDefinitions(rules: UserRules, report: Report): boolean {
  const blockOf = new Map<string, string>();
  let sound = true;
  const refuse = (path: Path, message: string, remedy: string): void => {
    sound = false;
    report(["rules", ...path], { message, remedy });
  };
  for (const [block, most] of Object.entries(BLOCKS)) {
    const names = Object.keys(rules[block as keyof typeof BLOCKS] ?? {});
    if (names.length > most) refuse([block], `There are ${names.length} entries.`, `Give at most ${most}.`);
    for (const name of names) {
      const path = [block, name];
      if (!NAME.test(name))
        refuse(path, "No formula can read this name.", "Start with a letter, then use letters, digits and _.");
      else if (isReserved(name)) refuse(path, `${name} already has a meaning in formulas.`, "Choose another name.");
      else if (blockOf.has(name)) refuse(path, `${name} is defined under ${blockOf.get(name)} too.`, "Rename one.");
      blockOf.set(name, block);
    }
  }
  for (const [name, knots] of Object.entries(rules.tables ?? {})) {
    const i = knots.findIndex(([x], k) => k > 0 && x <= knots[k - 1][0]);
    if (i > 0)
      refuse(["tables", name, i], `${knots[i][0]} comes after ${knots[i - 1][0]}.`, "List the pairs with x rising.");
  }
  return sound;
}

/** Whether the model points have one of the study's own columns, or undefined if they could not be read. */
function hasColumn({ liabilities }: DraftSnapshot, name: string): boolean | undefined {
  const points = liabilities?.model_points;
  if (!points) return undefined;
  if ("columns" in points) return points.columns ? Object.hasOwn(points.columns, `own.${name}`) : undefined;
  return points.every((point) => !point || point.own === null || Object.hasOwn(point.own ?? {}, name));
}

/** In a rule of model points, a name that nothing else defines must be a column of their table. */
function checkColumns(study: DraftSnapshot, rules: UserRules, sound: readonly Stated[], report: Report): void {
  const columns = ownColumns(rules);
  if (columns.length > RULE_LIMITS.columns) {
    const message = `The rules read ${columns.length} names that they do not define: ${columns.join(", ")}.`;
    report(["rules"], { message, remedy: `Read at most ${RULE_LIMITS.columns} columns of your own.` });
    return;
  }
  const missing = columns.filter((name) => hasColumn(study, name) === false);
  for (const stated of sound) {
    const unknown = namesIn(parseFormula(stated.text)).find(({ name }) => missing.includes(name));
    if (!unknown) continue;
    const { name, at } = unknown;
    const meant = closest(name, namesKnownTo(rules, stated.rule));
    const otherwise = "define it under rules, or give every model point a number in a column of that name";
    report(pathOf(stated), {
      message: `At column ${at} of the formula: The name ${name} is not known.`,
      remedy: Object.hasOwn(MODEL_POINTS.fields, name)
        ? `Rules do not read that field. To read its column as a number that never moves, map it to another name under columns.`
        : meant
          ? `Did you mean ${meant}? If not, ${otherwise}.`
          : `Either ${otherwise}.`,
    });
  }
}

/** What a rule reads or buys must be simulated. */
function checkNeeds(study: DraftSnapshot, rules: UserRules, program: Program, report: Report): void {
  const { models, curve, horizon, liabilities } = study;
  const MODELS = { equity_return: "equity", property_return: "property", inflation: "inflation" } as const;
  for (const formula of program.formulas) {
    const { key, tree } = formula;
    const refuse = (message: string, remedy: string) => report(pathOf(formula), { message, remedy });
    const names = readsOf(tree).map(({ name }) => name);
    for (const [name, model] of Object.entries(MODELS)) {
      if (!models || models[model] !== undefined) continue;
      const buys = key === `${model}_weight` && !(tree.kind === "constant" && tree.value <= 0);
      if (buys || names.includes(name))
        refuse(
          `The formula ${buys ? "buys" : "follows"} ${model}, which has no model.`,
          `Add models.${model}, or change it.`,
        );
    }
    const term = Math.max(0, ...program.terms.filter((k) => names.some((name) => name.endsWith(`rate(${k})`))));
    if (term > 0 && curve?.rates && known(horizon) && curve.rates.length < horizon + term)
      refuse(
        `The curve stops at ${curve.rates.length} years, but the horizon (${horizon}) plus the term read (${term}) is ${horizon + term}.`,
        `Extend the curve to ${horizon + term} years, or read a shorter rate.`,
      );
  }
  for (const rule of UNIT_LINKED_RULES)
    if (rules[rule] !== undefined && liabilities && liabilities.unit_linked === undefined)
      report(["rules", rule], {
        message: "The fund has no unit-linked assets.",
        remedy: "Add liabilities.unit_linked, or remove the rule.",
      });
}

function warnOfSlips(rules: UserRules, sound: readonly Stated[], report: Report): void {
  const memories = new Map<string, Unit>();
  for (const { key, text, rule } of sound) {
    const unit = !rule && memoryUnit(rules, parseFormula(text));
    if (!unit) continue;
    const name = key.split(".")[1];
    memories.set(name, unit);
    const initial = rules.memory?.[name].initial ?? 0;
    if (unit !== "rate" || Math.abs(initial) < 0.5) continue;
    const message = `The memory holds a rate, and ${initial} means ${Number((100 * initial).toPrecision(12))}%.`;
    report(["rules", "memory", name, "initial"], {
      message,
      remedy: `If you mean ${initial}%, write ${initial}%.`,
      warning: true,
    });
  }
  for (const stated of sound)
    for (const slip of slipsOfUnit(rules, memories, parseFormula(stated.text), stated.rule).slice(0, 3))
      reportAt(report, stated, slip, true);
}

function warnOfUnread(rules: UserRules, report: Report): void {
  const words = new Set(statedFormulas(rules).flatMap(({ text }) => text.match(/[\p{L}\d_]+/gu) ?? []));
  for (const block of Object.keys(BLOCKS) as (keyof typeof BLOCKS)[])
    for (const name of Object.keys(rules[block] ?? {}).filter((name) => !words.has(name)))
      report(["rules", block, name], {
        message: "No formula reads it.",
        remedy: "Use it, or remove it.",
        warning: true,
      });
}

export const rulesAreSound: Check = (study, report) => {
  if (!isWhole<UserRules>(study.rules)) return;
  const rules: UserRules = study.rules;
  if (!checkDefinitions(rules, report)) return;
  const program = resolveRules(rules, (stated, error) => reportAt(report, stated, error));
  const stated = statedFormulas(rules);
  const sound = stated.filter(({ key }) => program.formulas.some((formula) => formula.key === key));
  checkColumns(study, rules, sound, report);
  checkNeeds(study, rules, program, report);
  warnOfSlips(rules, sound, report);
  if (sound.length === stated.length) warnOfUnread(rules, report);
};
