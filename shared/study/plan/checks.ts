// The rules that tie a plan to its study. They run once both are read whole.

import type { BusinessPlan, PlanScenario } from "../../capital/plan/business-plan.ts";
import { fundNames, fundsOf } from "../../fund/company.ts";
import { ownColumns } from "../../fund/rules/program.ts";
import { type Path, quote, type Report } from "../../io/diagnostics.ts";
import { suggest } from "../../io/suggest.ts";
import { bearsCredit } from "../../scenarios/real-world/issuers.ts";
import type { Snapshot } from "../common/snapshot.ts";
import { contractsAreSound } from "../liabilities/checks.ts";
import { agesAreInTheTable } from "../mortality/checks.ts";

const ROWS = ["plan", "new_business"];

function checkRows(study: Snapshot, { years, new_business: rows = [] }: BusinessPlan, report: Report): void {
  const [names, funds] = [fundNames(study), fundsOf(study)];
  for (const [i, { year, fund: name, acquisition_cost: _, ...point }] of rows.entries()) {
    if (year < 1 || year > years)
      report([...ROWS, i, "year"], {
        message: `Year ${year} is outside the plan, which runs from year 1 to year ${years}.`,
        remedy: "Count years from the valuation date. Remove the row, or lengthen plan.years.",
      });
    const fund = funds[names.length > 0 || name !== undefined ? names.indexOf(name ?? "") : 0];
    if (!fund) {
      const message = name === undefined ? "The row names no fund." : `There is no fund ${quote(name)}.`;
      const remedy = names.length > 0 ? `Give a column fund. ${suggest(name ?? "", names)}` : "Remove the column.";
      report([...ROWS, i, "fund"], { message, remedy });
      continue;
    }
    if ("assets_alone" in fund && fund.assets_alone)
      report([...ROWS, i, "fund"], { message: "That fund holds assets alone.", remedy: "Name one that has policies." });
    if (point.unit_linked_reserve && !fund.liabilities.unit_linked)
      report([...ROWS, i, "unit_linked_reserve"], {
        message: "Nothing says what backs a unit-linked reserve.",
        remedy: "Add liabilities.unit_linked.",
      });
    for (const column of ownColumns(fund.rules).filter((own) => !Object.hasOwn(point.own ?? {}, own)))
      report([...ROWS, i, column], {
        message: `The fund's rules read ${column}, which the row does not give.`,
        remedy: "Give it a number in a column of that name.",
      });
    const alone = { ...fund, liabilities: { ...fund.liabilities, model_points: [point], annuities: [] } };
    const atRow: Report = (path, fault) => path[1] === "model_points" && report([...ROWS, i, ...path.slice(3)], fault);
    for (const check of [contractsAreSound, agesAreInTheTable]) check(alone, atRow);
  }
}

function checkLists(study: Snapshot, plan: BusinessPlan, lists: PlanScenario, at: Path, report: Report): void {
  const { curves = {}, indices = {}, ...yearly } = lists;
  const modelled = Object.keys(study.models.indices ?? {});
  for (const name of Object.keys(indices).filter((one) => !modelled.includes(one)))
    report([...at, "indices", name], { message: "No such index has a model.", remedy: suggest(name, modelled) });
  for (const [key, list] of Object.entries(yearly)) {
    if (list && list.length > plan.years)
      report([...at, key], {
        message: `The list has ${list.length} entries, and the plan ${plan.years} years.`,
        remedy: "Shorten it, or lengthen plan.years.",
        warning: true,
      });
  }
  for (const year of Object.keys(curves)) {
    if (/^[1-9]\d*$/.test(year) && Number(year) <= plan.years) continue;
    const remedy = `Give a year from 1 to ${plan.years}.`;
    report([...at, "curves", year], { message: `${quote(year)} is not a year of the plan.`, remedy });
  }
  if (lists.inflation?.length && !study.models.inflation)
    report([...at, "inflation"], { message: "Inflation has no model.", remedy: "Add models.inflation, or remove it." });
  if (lists.spreads?.length && !fundsOf(study).some((fund) => fund.assets.bonds.some(bearsCredit)))
    report([...at, "spreads"], {
      message: "No bond line has a rating or a credit step, so this has no effect.",
      remedy: "Give the bond table a column credit_step, or move government_spreads.",
      warning: true,
    });
  if (lists.capital?.length && fundNames(study).length > 1 && plan.capital_fund === undefined)
    report([...at, "capital"], { message: "Nothing says which fund takes it.", remedy: "Add plan.capital_fund." });
}

const POLICY = ["plan", "capital_policy"];
/** Pairs of a policy's levels, of which the first may not be the higher. */
const IN_ORDER = [
  ["inject_under", "inject_to"],
  ["inject_under", "withhold_under"],
  ["inject_under", "pay_out_over"],
  ["inject_to", "pay_out_over"],
  ["withhold_under", "pay_out_over"],
] as const;

function checkPolicy(study: Snapshot, { capital_policy: policy, capital_fund }: BusinessPlan, report: Report): void {
  if (!policy) return;
  const { pay_out_over, inject_under } = policy;
  for (const [lower, higher] of IN_ORDER)
    if ((policy[lower] ?? 0) > (policy[higher] ?? Number.POSITIVE_INFINITY))
      report([...POLICY, higher], { message: `It is under ${lower}.`, remedy: `Raise it, or lower ${lower}.` });
  for (const key of ["inject_to", "inject_at_most"] as const)
    if (policy[key] !== undefined && inject_under === undefined)
      report([...POLICY, key], { message: "Nothing says when capital is paid in.", remedy: "Add inject_under." });
  if (Object.keys(policy).length === 0)
    report(POLICY, { message: "It has no level.", remedy: "Give withhold_under, pay_out_over or inject_under." });
  if ((pay_out_over ?? inject_under) !== undefined && fundNames(study).length > 1 && capital_fund === undefined)
    report(POLICY, { message: "Nothing says which fund pays or takes the capital.", remedy: "Add plan.capital_fund." });
}

export function checkPlan(study: Snapshot, report: Report): void {
  const { plan } = study;
  if (!plan) return;
  checkRows(study, plan, report);
  checkPolicy(study, plan, report);
  checkLists(study, plan, { payout: plan.payout, capital: plan.capital }, ["plan"], report);
  for (const [name, scenario] of Object.entries(plan.scenarios ?? {})) {
    checkLists(study, plan, scenario, ["plan", "scenarios", name], report);
    if (!plan.stresses?.some((stress) => stress === name)) continue;
    const remedy = "Rename it, or take it out of plan.stresses.";
    report(["plan", "scenarios", name], { message: "A stress of this name is asked for too.", remedy });
  }
  if (plan.scenarios && Object.keys(plan.scenarios).length === 0 && !plan.stresses?.length)
    report(["plan", "scenarios"], { message: "There is no scenario.", remedy: "Give one, as in base: {}." });
  const names = fundNames(study);
  if (plan.capital_fund !== undefined && !names.includes(plan.capital_fund)) {
    const remedy = names.length > 0 ? suggest(plan.capital_fund, names) : "Remove the key: the study has one fund.";
    report(["plan", "capital_fund"], { message: `There is no fund ${quote(plan.capital_fund)}.`, remedy });
  }
}
