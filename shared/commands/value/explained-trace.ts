// The traces that need the scalar kernel: an explanation, an outer scenario, and the path on which a formula failed.

import { decodeAddress, type PathAddress, ruleKey } from "../../capital/path-address.ts";
import { type Replayed, replay, subjectAt } from "../../capital/replay.ts";
import { RunError } from "../../errors.ts";
import { traceOf as namedAccounts } from "../../fund/accounts.ts";
import { byFund, fundNames, fundsOf, type Subject } from "../../fund/company.ts";
import type { ExplainedYear } from "../../fund/explain/explained-year.ts";
import { cellOf } from "../../fund/policies/columns.ts";
import { policiesIn } from "../../fund/policies/policies.ts";
import { describeFault } from "../../fund/rules/fault.ts";
import { quote, refuse } from "../../io/diagnostics.ts";
import { closest } from "../../io/suggest.ts";
import { EconomicModel } from "../../scenarios/economic-model.ts";
import { explanationAsked, type Trace } from "./trace-table.ts";

/** An explanation projects every row on its own, as plain JavaScript. Up to the first size it comes unasked. */
const [QUICK_ROWS, MOST_ROWS] = [2_000, 200_000];

export interface Asked {
  readonly explain?: boolean;
  readonly year?: number;
  readonly model_point?: string;
  name(key: string): string;
}

const rowsOf = (subject: Subject): number =>
  fundsOf(subject).reduce((rows, { liabilities }) => rows + policiesIn(liabilities).rows, 0);

/** `outer:` and the scenario's drivers, then optionally `/` and an inner path's number; or the code in an error. */
export function addressOf(text: string, study: Subject, seed: number, key: string): PathAddress {
  const [, listed, path = "0"] = /^outer:([^/]*)(?:\/(\d{1,9}))?$/.exec(text) ?? [];
  const outer = listed === "" ? [] : listed?.split(",").map((cell) => (cell.trim() === "" ? Number.NaN : Number(cell)));
  const address = outer
    ? { stream: { seed, purpose: "trace", index: 0 }, path: Number(path), outer }
    : decodeAddress(text);
  if (!address || address.outer?.some((driver) => !(Math.abs(driver) <= 40))) {
    const remedy = "Give central, a path's number from 0, or the whole text that a result or an error gives.";
    refuse({ key }, `${quote(text)} is not a path.`, remedy);
  }
  const { drivers } = new EconomicModel(subjectAt(study, address));
  if (address.outer && address.outer.length !== drivers) {
    const message = `The scenario has ${address.outer.length} drivers, and this study's real-world year has ${drivers}.`;
    refuse({ key }, message, "Give the study that the scenario came from.");
  }
  return address;
}

function checkAsked(study: Subject, { year, model_point: id, name }: Asked): void {
  if (rowsOf(study) > MOST_ROWS) {
    const message = `An explanation projects every row on its own, and ${rowsOf(study)} rows are over its limit of ${MOST_ROWS}.`;
    refuse(
      { key: name("explain") },
      message,
      "Explain a study that keeps fewer rows, with where, or trace the accounts alone.",
    );
  }
  if (year !== undefined && year > study.horizon)
    refuse({ key: name("year") }, `The projection ends with year ${study.horizon}.`, "Give an earlier year.");
  if (id === undefined) return;
  const ids = fundsOf(study).flatMap(({ liabilities }) => {
    const policies = policiesIn(liabilities);
    const column = policies.texts("id");
    return Array.from({ length: policies.rows }, (_, i) => (column && cellOf(column, i)) ?? "");
  });
  if (ids.includes(id)) return;
  const remedy = `Give the id of a row, such as ${quote(closest(id, ids.slice(0, 1000)) ?? ids[0])}.`;
  refuse({ key: name("model_point") }, `No model point has the id ${quote(id)}.`, remedy);
}

function describeFailure({ fault, explanation }: Replayed, fund?: string): string | undefined {
  if (!fault) return undefined;
  const failed = explanation?.at(-1)?.rules.find(({ value }) => value === null);
  const point = failed?.model_point === undefined ? "" : `, for the model point ${quote(failed.model_point)}`;
  const inputs = Object.entries(failed?.inputs ?? {}).map(([name, value]) => `${name} = ${value}`);
  const read = inputs.length > 0 ? ` It read ${inputs.join(", ")}.` : "";
  return describeFault(ruleKey(fault.rule, fund), fault.year, ` of this path${point}`) + read;
}

/** Without an explanation asked for, a formula that fails is an error. With one, the years up to it are shown. */
export function replayed(study: Subject, address: PathAddress, asked: Asked): Omit<Trace, "warnings"> {
  const isAsked = explanationAsked(asked) !== undefined;
  if (isAsked) checkAsked(study, asked);
  const explains = isAsked || rowsOf(study) <= QUICK_ROWS;
  const each = replay(study, address, explains ? { modelPoint: asked.model_point } : undefined);
  const subject = subjectAt(study, address);
  const names = fundNames(subject);
  const failure = each.map((fund, k) => describeFailure(fund, names[k])).find(Boolean);
  if (failure && !isAsked)
    throw new RunError(`${failure} Add ${asked.name("explain")} to see the years before.`, { code: "not-finite" });

  const lastSound = Math.min(
    subject.horizon,
    ...each.map(({ fault }) => (fault ? Math.max(fault.year - 1, 0) : Infinity)),
  );
  const funds = fundsOf(subject);
  const years = (own: typeof funds, accounts: Float64Array) => namedAccounts(own, accounts).slice(0, lastSound);
  const isShown = ({ year }: ExplainedYear) => year === (asked.year ?? year);
  const explanation = (k: number) => each[k].explanation && { explanation: each[k].explanation.filter(isShown) };
  const summed = each.map(({ accounts }) => accounts).reduce((sum, fund) => sum.map((amount, i) => amount + fund[i]));
  if (!failure && !summed.every(Number.isFinite))
    throw new RunError("The projection overflowed on this path.", { code: "not-finite" });
  return {
    years: years(funds, summed),
    ...(names.length === 0 && explanation(0)),
    ...byFund(subject, (fund, k) => ({ years: years([fund], each[k].accounts), ...explanation(k) })),
    explained: isAsked,
    failure,
  };
}
