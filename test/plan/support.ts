import { readFileSync } from "node:fs";
import fc from "fast-check";
import { parse, stringify } from "yaml";
import { centralSubject, tracePath } from "../../shared/capital/trace.ts";
import { randomMixedFund } from "../support/random-fund.ts";
import { caseText, readText } from "../support/study.ts";

export const EXPECTED = JSON.parse(readFileSync("test/cases/insurer/expected.json", "utf8"))["d-plan"];

export const centralOwnFunds = (study) => tracePath(centralSubject(study), 0, 0).totals.ownFunds[0];

const TABLES = ["curve", "bonds", "model-points", "th00-02", "new-business", "second-bonds", "second-model-points"];
const tables = Object.fromEntries(TABLES.map((name) => [`${name}.csv`, caseText(`insurer/${name}.csv`)]));

/** One of the insurer's cases, with these top-level keys and tables in place of its own. */
export const readInsurer = (name, keys = {}, others = {}) =>
  readText(stringify({ ...parse(caseText(`insurer/${name}.yaml`)), ...keys }), { ...tables, ...others });

/** A random fund as a study could state it: its lines have ids, and it bears no shock of the standard formula. */
function stated({ assets, liabilities, management, rules }, horizon) {
  const named = (rows) => rows?.map(({ stress: _, ...row }, i) => ({ ...row, id: `L${i}` }));
  const ending = (hedges) => hedges?.map((hedge) => ({ ...hedge, term: Math.min(hedge.term, horizon) }));
  const { expense_stress: _, ...owed } = liabilities;
  const lines = { bonds: named(assets.bonds), linkers: named(assets.linkers) };
  return {
    assets: { ...assets, ...lines, caps: ending(assets.caps), floors: ending(assets.floors) },
    liabilities: { ...owed, model_points: named(owed.model_points), annuities: named(owed.annuities) },
    management,
    ...(rules && { rules }),
  };
}

/** One fund, or a company of two, with every feature and no risk premium. */
export const randomStudy = fc.tuple(randomMixedFund, fc.option(randomMixedFund, { freq: 2 })).map(([first, second]) => {
  const horizon = Math.max(first.horizon, 4);
  const { curve, models, tax } = first;
  const economy = { valuation_date: "2024-12-31", horizon, curve, models, real_world: {}, tax };
  if (!second) return { ...economy, ...stated(first, horizon) };
  return { ...economy, funds: { first: stated(first, horizon), second: stated(second, horizon) } };
});
