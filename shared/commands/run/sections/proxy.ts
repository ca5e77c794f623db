import type { PublishedProxy } from "../../../capital/published-proxy.ts";
import { amount, count, parameter, signed } from "../../../report/model/cells.ts";
import type { Chart, Mark, Point } from "../../../report/model/charts.ts";
import {
  type Content,
  detail,
  EVERYWHERE,
  figure,
  folded,
  heading,
  note,
  only,
  paragraph,
  type Section,
  table,
} from "../../../report/model/document.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { RunResult } from "../result.ts";
import { WORDING } from "../wording.ts";

function charts({ points }: PublishedProxy["validation"], language: Language): Chart[] {
  const words = WORDING[language].proxy;
  const x = { label: words.proxy, unit: "amount" } as const;
  const dots = (height: (point: (typeof points)[number]) => number): Mark[] => {
    const where = (near: boolean) =>
      points.filter((point) => point.near_quantile === near).map((point): Point => [point.proxy, height(point)]);
    return [
      { dots: where(false), shape: "ring", tone: "blue", name: words.across },
      { dots: where(true), tone: "orange", name: words.near },
    ];
  };
  const proxies = points.map(({ proxy }) => proxy);
  const diagonal = [Math.min(...proxies), Math.max(...proxies)].map((end): Point => [end, end]);
  return [
    {
      x,
      y: { label: words.valuation, unit: "amount" },
      marks: [{ line: diagonal, tone: "grey" }, ...dots(({ valued }) => valued)],
    },
    {
      x,
      y: { label: words.gap, unit: "amount" },
      marks: [{ rule: "y", at: 0, tone: "grey" }, ...dots(({ proxy, valued }) => proxy - valued)],
    },
  ];
}

function polynomial({ variables, terms }: PublishedProxy, language: Language): Content {
  const [words, { label }] = [WORDING[language].proxy, COMMON[language]];
  return [
    table(
      words.variablesHead,
      variables.map(({ name, median, scale }) => [label(name), parameter(median), parameter(scale)]),
    ),
    table(
      [words.coefficient, ...variables.map(({ name }) => label(name))],
      terms.map(({ coefficient, powers }) => [parameter(coefficient), ...powers.map(count)]),
    ),
    note(words.powers),
  ];
}

export function proxyFit({ proxy }: RunResult, language: Language): Section {
  const [words, { yes, no }] = [WORDING[language].proxy, COMMON[language]];
  const body = () => {
    if (!proxy) return false;
    const { validation } = proxy;
    const errors = [
      [words.meanError, amount(validation.quantile_error)],
      [words.rmsError, amount(validation.rms_error)],
      [words.worstError, amount(validation.worst_error)],
    ];
    const rows = validation.points.map(({ near_quantile, proxy, valued }) => [
      near_quantile ? yes : no,
      amount(proxy),
      amount(valued),
      signed(amount(proxy - valued)),
    ]);
    return [
      only(["terminal", "workbook"], heading(words.described(proxy)), table([], errors)),
      detail(
        paragraph(words.lede(validation)),
        figure(charts(validation, language), words.caption(validation), table(words.pointsHead, rows)),
        folded(words.polynomial(proxy.terms.length), polynomial(proxy, language)),
      ),
    ];
  };
  return { title: words.title, media: EVERYWHERE, body };
}
