// Reads two closings into one snapshot: the later one, with the opening and the causes under `movement`.

import { Bridge, type Closing } from "../../capital/movement/bridge.ts";
import { CAUSES } from "../../capital/movement/figures.ts";
import { type Fault, freezeMovement } from "../../capital/movement/freeze.ts";
import { causesIn } from "../../capital/movement/method.ts";
import { DEFAULT_CURRENCY } from "../../capital/standard-formula/assumptions.ts";
import { InputError, type Problem } from "../../errors.ts";
import { fundNames, fundsOf } from "../../fund/company.ts";
import { quote, refuse } from "../../io/diagnostics.ts";
import { canonicalJson } from "../../io/hash.ts";
import { suggest } from "../../io/suggest.ts";
import type { PreparedStudy, Snapshot } from "../../study/common/snapshot.ts";
import { readStudy } from "../../study/read-study.ts";
import type { Input } from "../common/command.ts";
import type { Values } from "../common/setting.ts";
import type { SETTINGS } from "./settings.ts";
import { readClosing } from "./stored.ts";

export const orderOf = (order: string | undefined): string[] | undefined =>
  order?.split(",").map((name) => name.trim());

const MOST_YEARS = 10;

function checkMatch(opening: Snapshot, closing: Snapshot, file: string): void {
  const [from, to] = [opening.valuation_date, closing.valuation_date];
  if (to < from) {
    const message = `The closing, of ${to}, is earlier than its opening, of ${from}.`;
    refuse({ file, key: "valuation_date" }, message, "Give the earlier study first.");
  }
  if (Number.parseInt(to, 10) - Number.parseInt(from, 10) > MOST_YEARS) {
    const message = `The closing, of ${to}, is over ${MOST_YEARS} years after its opening, of ${from}.`;
    refuse({ file, key: "valuation_date" }, message, "Check the dates, or compare nearer closings.");
  }
  const [before, after] = [opening, closing].map((study) => {
    const funds = fundsOf(study);
    const names = fundNames(study).map((name, k) => quote(name) + (funds[k].assets_alone ? " (assets alone)" : ""));
    return { key: JSON.stringify([fundNames(study), names]), text: names.join(", ") || "one fund with no name" };
  });
  if (before.key !== after.key) {
    const message = `The funds do not match. The opening has ${before.text}, and the closing has ${after.text}.`;
    refuse({ file, key: "funds" }, message, "Give both studies the same funds, under the same names.");
  }
  const [was, is] = [opening, closing].map((study) => study.standard_formula?.currency ?? DEFAULT_CURRENCY);
  if (was !== is) {
    const message = `The opening is in ${was}, and the closing in ${is}.`;
    refuse({ file, key: "standard_formula.currency" }, message, "Give both studies in one currency.");
  }
}

function checkPeriod({ period, closing }: Bridge, file: string): void {
  const known = Object.keys(closing.models.indices ?? {});
  const unknown = Object.keys(period.indices ?? {}).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const remedy = known.length > 0 ? suggest(unknown, known) : "Give its return under period.equity or period.property.";
  refuse({ file, key: "period.indices" }, `models.indices has no ${quote(unknown)}.`, remedy);
}

function checkOrder(order: readonly string[], causes: readonly string[]): void {
  const place = { key: "order" };
  for (const [i, name] of order.entries()) {
    if (!CAUSES.some((cause) => cause === name))
      refuse(place, `There is no cause ${quote(name)}.`, suggest(name, CAUSES));
    if (order.indexOf(name) < i) refuse(place, `The cause ${name} is named twice.`, "Name each once.");
  }
  const missing = causes.filter((cause) => !order.includes(cause));
  if (missing.length > 0)
    refuse(place, `The order leaves out ${missing.join(", ")}.`, `Name every cause that differs: ${causes.join(",")}.`);
}

/** Reads the study as any command would. */
const fault: Fault = async (make: () => Closing) => {
  try {
    const text = Buffer.from(canonicalJson(make()));
    await readStudy("snapshot.json", { resolve: (_, name) => name, read: async () => text });
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ key, message }] = error.problems;
    return key ? `${key}: ${message}` : message;
  }
};

/** What the figures cannot show, or show only roughly. */
function noticesOn({ gap, opening, closing, period }: Bridge, hasPortfolio: boolean): Problem[] {
  if (gap === 0) return [];
  const holds = (asset: "equity" | "property") => fundsOf(opening).some(({ assets }) => assets[asset]?.market_value);
  const unstated = [
    ...(["equity", "property"] as const).filter((asset) => holds(asset) && period[asset] === undefined),
    ...(period.new_rows ? [] : ["new_rows"]),
    ...(period.dividends === undefined && period.capital_paid_in === undefined ? ["dividends"] : []),
  ];
  const since = closing.period?.since ?? opening.valuation_date;
  const notices = [
    since !== opening.valuation_date && {
      message: `The closing's period starts on ${since}, and not on the opening date, so it is not used.`,
      remedy: `State the period since ${opening.valuation_date}.`,
    },
    hasPortfolio &&
      unstated.length > 0 && {
        message:
          "Positions alone do not show returns, new business or dividends, so surprises in them count in portfolio.",
        remedy: `To part them, give ${unstated.map((key) => `period.${key}`).join(", ")} in the closing.`,
      },
    !Number.isInteger(gap) && {
      message: `The projection is yearly, so the expected step takes ${Math.round(100 * (gap % 1))}% of a year's roll${gap > 1 ? " after the whole years" : ""}.`,
      remedy: "What that misses counts in portfolio.",
    },
  ];
  return notices.filter((notice) => notice !== false);
}

export async function read(inputs: readonly Input[], given: Values<typeof SETTINGS>): Promise<PreparedStudy> {
  const ends = [await readClosing(inputs[0]), await readClosing(inputs[1])];
  const [opening, closing] = ends;
  checkMatch(opening.snapshot, closing.snapshot, inputs[1].path);
  const bridge = new Bridge(opening.snapshot, closing.snapshot);
  checkPeriod(bridge, inputs[1].path);
  for (const { years } of bridge.gap > 0 ? bridge.ends : []) {
    const found = await fault(() => bridge.with(years, []));
    const remedy = "Check that nestcap roll takes it, and that the period's dividends are in the study's unit.";
    if (found) refuse({ file: inputs[0].path }, `The opening cannot be rolled to the closing date. ${found}`, remedy);
  }

  const { scr = "standard-formula", regime } = given;
  const { frozen, notices } = await freezeMovement(bridge, fault, scr === "standard-formula" && regime === undefined);
  const order = orderOf(given.order);
  if (order) checkOrder(order, causesIn(frozen));
  const hasPortfolio = frozen.inputs.some(({ cause }) => cause === "assets" || cause === "liabilities");
  const results = ends.flatMap(({ result }) => result ?? []);
  const ofResults = [
    results.some(({ command }) => command === "run") &&
      scr === "standard-formula" && {
        message: "A stored result has the nested SCR, and this movement the standard formula's.",
        remedy: "Give --scr nested to explain the stored figures.",
      },
    results.some(({ scenario_table }) => scenario_table) && {
      message: "A stored result was valued on a table of scenarios, and this movement on the study's own models.",
      remedy: "Its figures may differ from the stored ones.",
    },
  ];
  return {
    snapshot: { ...closing.snapshot, movement: frozen },
    inputs: [...opening.inputs.map((input) => ({ ...input, file: `opening: ${input.file}` })), ...closing.inputs],
    warnings: [
      ...opening.warnings.map((problem) => ({ ...problem, message: `At the opening: ${problem.message}` })),
      ...closing.warnings,
      ...noticesOn(bridge, hasPortfolio),
      ...notices.map((message) => ({ message, remedy: "" })),
      ...ofResults.filter((notice) => notice !== false),
    ],
  };
}
