import { MARKET } from "../../../capital/standard-formula/aggregation.ts";
import { REGIMES } from "../../../capital/standard-formula/parameters.ts";
import { amount, type Quantity } from "../../../report/model/cells.ts";
import {
  type Bar,
  bars,
  detail,
  EVERYWHERE,
  heading,
  paragraph,
  part,
  type Section,
  type Table,
  table,
  total,
} from "../../../report/model/document.ts";
import { ratioKindOf } from "../../../report/ratio-names.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { StandardFormulaResult } from "../result.ts";
import { WORDING } from "../wording.ts";
import { ratioCell, requirementLines } from "./capital.ts";

type Comparison = NonNullable<StandardFormulaResult["comparison"]>;

/** Both regimes and the nested SCR, which has no modules and no risk margin. */
export function comparisonTable({ nested, ...regimes }: Comparison, language: Language): Table {
  const words = WORDING[language].comparison;
  const net = (name: "market" | "life" | (typeof MARKET)[number]) => [
    words.net(name),
    ...REGIMES.map((regime) => amount(regimes[regime].charges[name].net)),
    undefined,
  ];
  const [before, after] = REGIMES.map((regime) => requirementLines(regimes[regime], language));
  const requirements = (Object.keys(before) as (keyof typeof before)[]).map((key) => {
    const cells = [...before[key], after[key][1], key === "scr" && amount(nested.scr.value)];
    return key === "bscr" || key === "scr" || key === "ratio" ? total(...cells) : cells;
  });
  const nestedOnly = (label: string, figure: Quantity) => [label, undefined, undefined, figure];
  return table(
    ["", ...REGIMES, words.nested],
    [
      net("market"),
      ...MARKET.map((name) => part(...net(name))),
      net("life"),
      ...requirements,
      nestedOnly(words.ownFunds, amount(nested.own_funds.value)),
      nestedOnly(words.from, amount(nested.scr.low)),
      part(...nestedOnly(words.to, amount(nested.scr.high))),
      nestedOnly(
        COMMON[language].ratioNames[ratioKindOf(nested)],
        ratioCell(nested.solvency_ratio, nested.solvency_ratio_standard_error),
      ),
    ],
  );
}

export function regimesCompared({ comparison }: StandardFormulaResult, language: Language): Section {
  const words = WORDING[language].comparison;
  const bar = (label: string, scr: number, ratio: Quantity, tone: "navy" | "pale"): Bar => ({
    label,
    spans: [{ from: 0, to: scr, tone }],
    cells: [amount(scr), ratio],
  });
  const body = () => {
    if (!comparison) return false;
    const { scr, solvency_ratio, solvency_ratio_standard_error } = comparison.nested;
    const regimes = REGIMES.map((regime) => {
      const [, ratio] = requirementLines(comparison[regime], language).ratio;
      return bar(words.regime(regime), comparison[regime].scr, ratio, "navy");
    });
    const nested = bar(words.simulation, scr.value, ratioCell(solvency_ratio, solvency_ratio_standard_error), "pale");
    return [
      paragraph(words.scope),
      detail(bars(words.head, [...regimes, nested]), heading(words.lineByLine)),
      comparisonTable(comparison, language),
    ];
  };
  return { title: words.title, media: EVERYWHERE, body };
}
