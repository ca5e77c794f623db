import { overallStatus, statusOf } from "../../../capital/checks.ts";
import type { ValidationResult } from "../../../commands/validate/result.ts";
import type { Comparison, ScenarioTest } from "../../../scenarios/validation/verdict.ts";
import { strain, titleOf, worstOf } from "../../validation.ts";
import { alert, bars, figure, folded, heading, lede, note, type Section, table, verdict } from "../blocks.ts";
import type { Chart, Point } from "../chart.ts";
import { headlines } from "../headlines.ts";
import type { Content } from "../markup.ts";
import { amount, counted, fixed, labelOf, percent } from "../numbers.ts";

export function validationAnswer(result: ValidationResult): Content {
  const { tests, scenario_table: imported } = result;
  const failed = tests.filter(({ passed }) => !passed);
  const names = failed.map((test) => `“${titleOf(test)}”`).join(", ");
  return [
    failed.length > 0 && alert(`Do not use these scenarios. Failed: ${names}.`),
    headlines([
      [
        "Scenarios",
        verdict(overallStatus(tests)),
        `${tests.filter((test) => statusOf(test) === "passed").length} of ${tests.length} tests passed, with ${counted(result.warnings.length, "warning")}`,
      ],
      ["Paths", amount(result.paths), imported ? `Of ${imported.file}` : `From seed ${result.seed}`],
      ["Negative rates", percent(result.negative_rates), "Of paths, for the one-year rate"],
      ["Rates over 50%", percent(result.explosive_rates), "Of paths, for the one-year rate"],
    ]),
  ];
}

function comparisons(all: readonly Comparison[]): Content {
  const rows = all.map((one) => [
    one.name,
    ...[one.simulated, one.target, one.standard_error, one.limit].map((value) => fixed(value, 6)),
    verdict(statusOf(one)),
  ]);
  return table(["Comparison", "Simulated", "Target", "Standard error", "Limit", "Verdict"], rows);
}

/** A gap beyond this many limits is drawn and written as "over" it. */
const FAR = 3;

export function scenarioTests({ tests }: ValidationResult): Section {
  const bar = (test: ScenarioTest) => {
    const worst = strain(worstOf(test));
    return {
      label: titleOf(test),
      spans: [
        { from: 0, to: 1, tone: "mist" },
        { from: 0, to: Math.min(worst, FAR), tone: test.passed ? "blue" : "orange" },
      ] as const,
      cells: [worst > FAR ? `over ${percent(FAR, 0)}` : percent(worst, 0), verdict(statusOf(test))],
    };
  };
  const unbanded = (test: ScenarioTest) => test.comparisons.filter((one) => !placeOf(test, one));
  const body = () => [
    lede(
      "A test passes if each of its comparisons lies within its limit of the target. It is inconclusive if half of those limits are too wide to find an error.",
    ),
    bars(["Test", "Worst gap, over its limit", "Verdict"], tests.map(bar)),
    note("The pale bar is the limit. It allows for sampling error, for the number of comparisons, and for rounding."),
    folded(
      "The comparisons that have no band below",
      tests.map((test) => unbanded(test).length > 0 && [heading(titleOf(test)), comparisons(unbanded(test))]),
    ),
  ];
  return { title: "Tests", body };
}

/** The series and year of a deflated price over its value today, as its name gives them. */
function placeOf(test: ScenarioTest, { name, target }: Comparison): { series: string; year: number } | undefined {
  const found = /^(?:(\d+-year .*) in )?year (\d+)$/.exec(name);
  return found && target === 1 ? { series: labelOf(found[1] ?? test.name), year: Number(found[2]) } : undefined;
}

type Dated = Comparison & { readonly year: number };

function band(series: string, years: readonly Dated[]): Chart {
  const gap = ({ year, simulated }: Dated): Point => [year, simulated - 1];
  return {
    x: { label: "Year", unit: "whole" },
    y: { label: series, unit: "percent" },
    marks: [
      { band: years.map(({ year, limit }) => [year, -limit, limit]), tone: "mist", name: "Limit" },
      {
        band: years.map(({ year, standard_error: error }) => [year, -2 * error, 2 * error]),
        tone: "pale",
        name: "Two standard errors",
      },
      { rule: "y", at: 0, tone: "grey" },
      { line: years.map(gap), tone: "navy", name: "Mean deflated price, against today’s" },
      { dots: years.filter(({ passed }) => !passed).map(gap), tone: "orange", name: "Failed" },
    ],
  };
}

export function martingales({ tests }: ValidationResult): Section {
  const body = () => {
    const series = new Map<string, Dated[]>();
    for (const test of tests) {
      for (const comparison of test.comparisons) {
        const place = placeOf(test, comparison);
        if (place) series.set(place.series, [...(series.get(place.series) ?? []), { ...comparison, year: place.year }]);
      }
    }
    return [
      lede("Once deflated, an asset keeps today’s price on average: each line must stay within its limit."),
      figure(
        [...series].map(([name, years]) => band(name, years)),
        "The years share their paths, so a gap tends to persist from one year to the next.",
        [...series].map(([name, years]) => [heading(name), comparisons(years)]),
      ),
    ];
  };
  return { title: "Martingale bands", body };
}
