import type { PublishedProxy } from "../../../capital/published-proxy.ts";
import { type Stage, scrStandardError } from "../../../capital/scr.ts";
import type { RunResult } from "../../../commands/run/result.ts";
import { columns, figure, folded, lede, note, type Section, table } from "../blocks.ts";
import type { Chart, Mark, Point } from "../chart.ts";
import { spoken } from "../headlines.ts";
import type { Content } from "../markup.ts";
import { amount, counted, labelOf, parameter, percent, signed } from "../numbers.ts";

function stages(all: readonly Stage[]): Content {
  const estimates = all.map(({ inner_paths, scr }): Point => [inner_paths, scr]);
  const chart: Chart = {
    x: { label: "Inner paths", unit: "amount", including: [0] },
    y: { label: "SCR", unit: "amount" },
    marks: [
      { rule: "y", at: all[all.length - 1].scr, tone: "grey", dash: "dashed", name: "Final estimate" },
      {
        whiskers: all.map(({ inner_paths, low, high }) => [inner_paths, low, high]),
        tone: "blue",
        name: "95% interval",
      },
      { dots: estimates, shape: "disc", tone: "navy", name: "After each round" },
    ],
  };
  return figure(
    [chart],
    "Paths are counted from the start of the run. Its first rounds build the proxy, and give no interval.",
    table(
      ["Inner paths", "SCR", "From", "To"],
      all.map(({ inner_paths, scr, low, high }) => [inner_paths, scr, low, high].map(amount)),
    ),
  );
}

export function convergence({ scr, solvency_ratio, work, convergence = [] }: RunResult): Section {
  const body = () => {
    const width = solvency_ratio === null ? "" : `, or ± ${percent((scr.high - scr.low) / 2 / scr.value, 2)}`;
    const errors = table(
      ["Source of error", "Standard error"],
      [
        ["Own funds today", amount(scr.errors.opening)],
        ["The draw of outer scenarios", amount(scr.errors.outer)],
        ["Their valuation", amount(scr.errors.inner)],
        ["All three together", amount(scrStandardError(scr))],
      ],
    );
    return [
      lede(
        `After ${amount(work.inner_paths)} inner paths, the 95% interval is ${amount(scr.low)} to ${amount(scr.high)}${width}.`,
      ),
      convergence.length > 1 ? columns(stages(convergence), errors) : columns(errors, false),
    ];
  };
  return { title: "Convergence", body };
}

function proxyCharts({ points }: PublishedProxy["validation"]): Chart[] {
  const x = { label: "Proxy", unit: "amount" } as const;
  const dots = (height: (point: (typeof points)[number]) => number): Mark[] => {
    const where = (near: boolean) =>
      points.filter((point) => point.near_quantile === near).map((point): Point => [point.proxy, height(point)]);
    return [
      { dots: where(false), shape: "ring", tone: "blue", name: "Across the distribution" },
      { dots: where(true), tone: "orange", name: "Near the 0.5% quantile" },
    ];
  };
  const proxies = points.map(({ proxy }) => proxy);
  const diagonal = [Math.min(...proxies), Math.max(...proxies)].map((end): Point => [end, end]);
  return [
    {
      x,
      y: { label: "Valuation", unit: "amount" },
      marks: [{ line: diagonal, tone: "grey" }, ...dots(({ valued }) => valued)],
    },
    {
      x,
      y: { label: "Proxy less valuation", unit: "amount" },
      marks: [{ rule: "y", at: 0, tone: "grey" }, ...dots(({ proxy, valued }) => proxy - valued)],
    },
  ];
}

function polynomial({ variables, terms }: PublishedProxy): Content {
  return [
    table(
      ["Variable", "Median", "Scale"],
      variables.map(({ name, median, scale }) => [labelOf(name), parameter(median), parameter(scale)]),
    ),
    table(
      ["Coefficient", ...variables.map(({ name }) => labelOf(name))],
      terms.map(({ coefficient, powers }) => [parameter(coefficient), ...powers]),
    ),
    note("Each term is its coefficient times these powers of (figure − median)/scale."),
  ];
}

export function proxyFit({ proxy }: RunResult): Section {
  const body = () => {
    if (!proxy) return false;
    const { points, paths, rms_error, worst_error, quantile_error: bias } = proxy.validation;
    const rows = points.map(({ near_quantile, proxy, valued }) => [
      near_quantile ? "yes" : "no",
      amount(proxy),
      amount(valued),
      signed(proxy - valued),
    ]);
    return [
      lede(
        `Near the quantile, the proxy ${bias.value < 0 ? "overstates" : "understates"} the SCR by ${spoken(Math.abs(bias.value))}, with a standard error of ${spoken(bias.standard_error)}.`,
      ),
      figure(
        proxyCharts(proxy.validation),
        `Discounted own funds in ${counted(points.length, "scenario")} that the fit never saw, each valued on ${amount(paths)} paths. ` +
          `The root mean square error is ${amount(rms_error)}, and the worst ${amount(worst_error)}.`,
        table(["Near the quantile", "Proxy", "Valuation", "Error"], rows),
      ),
      folded(`The polynomial’s ${counted(proxy.terms.length, "term")}`, polynomial(proxy)),
    ];
  };
  return { title: "The proxy", body };
}
