import { describeProblem } from "../../shared/errors.ts";
import { caseText, problemsOf, readChanged } from "../support/study.ts";

export const BONDS = "id,nominal,coupon,term,book_value";
export const POINTS = "id,policies,age,seniority,reserve,guaranteed_rate,loading,last_credited_rate";

/** Without its title, which dates it a year earlier. */
const UNDATED_CURVE = caseText("c-curve.csv").replace(/^#.*\n/, "");

/** Fund C at the end of 2025, with one of its tables read from `table` under these keys. */
const withTable =
  (key) =>
  (table, keys = {}, changes = {}, files = {}) =>
    readChanged(
      { valuation_date: "2025-12-31", [key]: { file: "table", ...keys }, ...changes },
      { table, "c-curve.csv": UNDATED_CURVE, "c-model-points.csv": `${POINTS}\nA,1,50,0,0,0,0,0`, ...files },
    );

export const withBonds = withTable("assets.bonds");
export const withEquity = withTable("assets.equity");
export const withPoints = withTable("liabilities.model_points");
export const withAnnuities = withTable("liabilities.annuities");
export const withMortality = withTable("liabilities.mortality");
export const withLapses = withTable("liabilities.structural_lapse");

export const bondsOf = async (...given) => (await withBonds(...given)).snapshot.assets.bonds;
export const pointsOf = async (...given) => (await withPoints(...given)).snapshot.liabilities.model_points;

/** What the user reads, a problem a line. */
export const refusal = async (reading) => (await problemsOf(reading)).map(describeProblem);
export const warningsOf = async (reading) => (await reading).warnings.map(describeProblem);

/** The cells of a sheet by address, from its rows. */
export const sheetOf = (rows) =>
  Object.fromEntries(rows.flatMap((row, i) => row.map((cell, j) => [`${String.fromCharCode(66 + j)}${i + 1}`, cell])));
