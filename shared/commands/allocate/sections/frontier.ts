import type { FundAllocation, MixFigures } from "../../../allocation/fund/figures.ts";
import type { Figure } from "../../../capital/balance-sheet.ts";
import { amount, chance, fixed, percent } from "../../../report/model/cells.ts";
import type { Chart, Point } from "../../../report/model/charts.ts";
import {
  brief,
  detail,
  EVERYWHERE,
  figure,
  heading,
  paragraph,
  type Section,
  table,
} from "../../../report/model/document.ts";
import { COMMON, type RatioKind } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import { WORDING } from "../wording.ts";
import { FUND_CLASSES, partsOf } from "./chosen-mix.ts";
import { mixBars } from "./mix-bars.ts";

function frontierChart(allocation: FundAllocation, kind: RatioKind, language: Language): Chart {
  const { frontier, objective, today, best, tried, required_ratio } = allocation;
  const { frontier: words, fund } = WORDING[language];
  const points = (mixes: readonly MixFigures[]) =>
    mixes.flatMap((one): Point[] => (one.solvency_ratio ? [[one.solvency_ratio.value, one[objective].value]] : []));
  // A mix with almost no SCR would squeeze the frontier into a corner.
  const farthest = 1.25 * Math.max(required_ratio, ...points([today, ...frontier]).map(([x]) => x));
  const cloud = tried.flatMap(({ solvency_ratio: x, objective: y }): Point[] =>
    x !== null && Math.abs(x) <= farthest ? [[x, y]] : [],
  );
  return {
    x: { label: COMMON[language].ratioNames[kind], unit: "percent" },
    y: { label: fund.objectives[objective], unit: objective === "expected_return" ? "percent" : "amount" },
    marks: [
      { dots: cloud, shape: "speck", tone: "grey", name: words.tried },
      { rule: "x", at: required_ratio, dash: "dashed", tone: "navy", name: words.required },
      { line: points(frontier), tone: "blue" },
      { dots: points(frontier.filter((one) => one.meets_ratio)), tone: "navy", name: words.met },
      { dots: points(frontier.filter((one) => !one.meets_ratio)), shape: "ring", tone: "navy", name: words.short },
      { dots: points([today]), shape: "disc", tone: "orange", name: fund.today },
      { dots: points(best ? [best] : []), shape: "halo", tone: "navy", name: words.chosen },
    ],
  };
}

export function efficientFrontier(allocation: FundAllocation, kind: RatioKind, language: Language): Section {
  const { frontier, objective, today } = allocation;
  const [{ frontier: words, fund, assetClass }, common] = [WORDING[language], COMMON[language]];
  const aimName = fund.objectives[objective];
  const aim = (given: Figure | number) => (objective === "expected_return" ? percent(given, 3) : amount(given));
  const figures = (one: MixFigures) => [percent(one.solvency_ratio), aim(one[objective])];
  const parts = partsOf(today.mix, language);
  const moreHead = [...(today.mix.other_assets ? [fund.otherAssets] : []), ...parts.map(({ label }) => label)];
  const beyondClasses = ({ mix }: MixFigures) => [
    ...(mix.other_assets ? [percent(mix.other_assets)] : []),
    ...parts.map(({ name }) => percent(mix.bond_shares?.[name] ?? 0)),
    fixed(mix.bond_term),
    amount(mix.cap_notional),
  ];

  const inBrief = () => {
    const rows = frontier.map((one) => [
      chance(one.required_ratio),
      ...figures(one),
      ...FUND_CLASSES.map((name) => percent(one.mix[name])),
      ...beyondClasses(one),
      one.meets_ratio ? "" : words.missed,
    ]);
    return table(
      [words.atLeast, words.ratio, aimName, ...FUND_CLASSES.map(assetClass), ...moreHead, ...words.shortHedgeHead, ""],
      rows,
    );
  };

  const inFull = () => {
    const head = [words.required, words.ratio, aimName, common.scr, ...words.searchHead];
    const rows = frontier.map((one) => [
      percent(one.required_ratio),
      ...figures(one),
      amount(one.scr.value),
      percent(one.search.solvency_ratio),
      aim(one.search.objective),
    ]);
    const todayRow = [fund.today, ...figures(today), amount(today.scr.value), "", ""];
    const mixes = [
      { label: fund.today, shares: today.mix, others: beyondClasses(today), total: true },
      ...frontier.map((one) => ({ label: percent(one.solvency_ratio), shares: one.mix, others: beyondClasses(one) })),
    ];
    return [
      paragraph(words.highest(aimName, common.ratioNames[kind])),
      figure([frontierChart(allocation, kind, language)], words.caption, table(head, [todayRow, ...rows])),
      heading(words.mixes),
      mixBars([words.ratio, ...moreHead, ...words.hedgeHead], mixes, language),
    ];
  };
  return { title: words.title, media: EVERYWHERE, body: () => frontier.length > 0 && [brief(inBrief), detail(inFull)] };
}
