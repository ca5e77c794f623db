import { readFileSync } from "node:fs";
import { parse, stringify } from "yaml";
import { caseSubject } from "../support/engine.ts";
import { caseText, readText } from "../support/study.ts";

export const D = await caseSubject("insurer/d");
export const D_RULES = await caseSubject("insurer/d-rules");
export const EXPECTED = JSON.parse(readFileSync("test/cases/insurer/expected.json", "utf8"))["d-rules"];

/** Fund D's study with this `rules` block, some other keys changed by `change`, and some tables replaced. */
export function readRuled(rules, change = (_study) => {}, tables = {}) {
  const study = { ...parse(caseText("insurer/d.yaml")), rules };
  change(study);
  const files = ["bonds", "curve", "model-points", "th00-02", "new-business"].map((name) => [
    `${name}.csv`,
    caseText(`insurer/${name}.csv`),
  ]);
  return readText(stringify(study), { ...Object.fromEntries(files), ...tables });
}

/** Fund D's model points, with one more column. */
export function withColumn(name, cellOf) {
  const [header, ...rows] = caseText("insurer/model-points.csv").trim().split(/\r?\n/);
  return [`${header},${name}`, ...rows.map((row, i) => `${row},${cellOf(i, row.split(","))}`)].join("\n");
}

/** A fund's built-in rules, written out as formulas that never read `standard`. */
export function restated({ liabilities: { dynamic_lapse: law }, management }) {
  const { allocation, target_rate: aim, profit_sharing: sharing } = management;
  const [low, high] = sharing.reserve_corridor;
  const gap = "credited_rate - last_competitor_rate";
  const pool = "(profit_sharing_reserve + surplus)";
  const weight = (value, [least, most]) => `if(assets > 0, clamp(${value}/assets, ${least}, ${most}), 0)`;
  return {
    competitor_rate: `rate(${law.reference_term})`,
    target_rate: `${aim.smoothing}*last_target_rate + (1 - ${aim.smoothing})*(competitor_rate - ${aim.margin})`,
    lapse_rate: `structural_lapse + ${law.max}*ramp(${gap}, ${law.beta}, ${law.alpha}) + ${law.min}*ramp(${gap}, ${law.gamma}, ${law.delta})`,
    equity_weight: weight("equity_value", allocation.equity),
    property_weight: weight("property_value", allocation.property),
    cash_weight: weight("cash", allocation.cash),
    reserve_release: `max(min(target_cost, max(${pool} - ${low}*staying_reserve, 0)), oldest_vintage, ${pool} - ${high}*staying_reserve)`,
    shareholder_support:
      sharing.shareholder_support === "unlimited"
        ? "shortfall"
        : `min(shortfall, ${sharing.shareholder_support}*max(profit, 0))`,
  };
}
