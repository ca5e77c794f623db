import { count, percent } from "../../report/model/cells.ts";
import { type Content, type Headline, headlines, note } from "../../report/model/document.ts";
import { ratioKindOf } from "../../report/ratio-names.ts";
import { checksHeadline } from "../../report/sections/checks.ts";
import { reportOf } from "../../report/sections/frame.ts";
import { estimateHeadline, ratioHeadline } from "../../report/sections/headlines.ts";
import { risksLeftOut } from "../../report/sections/risks.ts";
import { worstChecks } from "../../report/sections/worst-checks.ts";
import type { View } from "../../report/source.ts";
import { COMMON } from "../../report/wording/common.ts";
import type { Language } from "../../report/wording/language.ts";
import { scenarioName } from "../../report/wording/scenario-names.ts";
import type { PlanResult } from "./result.ts";
import { fan, reverse } from "./sections/random-years.ts";
import { paths, ratioOf, years } from "./sections/scenarios.ts";
import { WORDING } from "./wording.ts";

function lead(result: PlanResult, language: Language): Content {
  const [words, common] = [WORDING[language], COMMON[language]];
  const { opening, scenarios, breaches = {}, threshold = 1, futures, solvency_ratio_basis: basis } = result;
  const checks = checksHeadline(result, language);
  if (!basis) return headlines([estimateHeadline(common.ownFunds, opening.own_funds, language), checks]);
  const [lowest] = Object.entries(scenarios)
    .flatMap(([name, entries]) =>
      [opening, ...entries].map(({ year, solvency_ratio: ratio }) => ({ name, year, ratio })),
    )
    .sort((a, b) => (a.ratio ?? Number.MAX_VALUE) - (b.ratio ?? Number.MAX_VALUE));
  const all = Object.values(breaches);
  const chance = futures?.breach_probability;
  const risk: Headline = chance
    ? [words.breachChance, percent(chance.value), words.interval(chance.low, chance.high)]
    : [words.breaches, count(all.filter(Boolean).length), words.ofScenarios(all.length, threshold)];
  return [
    headlines([
      ratioHeadline(words.ratioToday(common.ratioNames[ratioKindOf(result)]), ratioOf(opening), language),
      [words.lowest, percent(lowest.ratio), words.where(lowest.name, lowest.year)],
      risk,
      checks,
    ]),
    note(common.ratioDefined(ratioKindOf(result))),
  ];
}

/** The scenarios that come with nestcap take their names in words, unless the user has so named another. */
function inWords(result: PlanResult, language: Language): PlanResult {
  const nameOf = (key: string) =>
    Object.hasOwn(result.scenarios, scenarioName(key, language)) ? key : scenarioName(key, language);
  const renamed = <T>(byKey: Readonly<Record<string, T>>) =>
    Object.fromEntries(Object.entries(byKey).map(([key, value]) => [nameOf(key), value]));
  return { ...result, scenarios: renamed(result.scenarios), breaches: result.breaches && renamed(result.breaches) };
}

export const view: View<PlanResult> = (source, language) => {
  const [result, { snapshot }] = [inWords(source.result, language), source];
  const { new_business: _rows, ...plan } = snapshot?.plan ?? {};
  return reportOf(source, language, {
    title: WORDING[language].title,
    lead: () => lead(result, language),
    sections: [
      paths(result, language),
      fan(result, language),
      reverse(result, language),
      years(result, language),
      worstChecks(result, language),
      risksLeftOut(result.risks, language),
    ],
    alsoStated: snapshot?.plan && { plan },
  });
};
