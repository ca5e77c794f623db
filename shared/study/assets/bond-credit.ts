// Each bond line's rating and credit quality step, from an agency's rating and from who issued it.

import { quote } from "../../io/diagnostics.ts";
import type { Extract } from "../../io/tables/rows.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import { agencyGrade, agencyStep, modelRating } from "../common/agency-ratings.ts";
import type { Closing } from "../common/extract.ts";
import { findRating } from "../common/rating-names.ts";
import { currencyOf, isSovereignMark, stateNamed } from "./governments.ts";
import type { BONDS } from "./schema.ts";

type Bonds = Extract<typeof BONDS.fields>;

const ISIN = /^([A-Z]{2})[A-Z\d]{9}\d$/;

const count = (lines: readonly number[]) => (lines.length === 1 ? "This line is" : `${lines.length} lines are`);

function once<T>(read: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => (known.has(text) ? known.get(text) : known.set(text, read(text)).get(text)) as T;
}

/** The field's cells as the file writes them. */
const written = ({ grid, columnsOf }: Bonds, i: number, field: string) =>
  columnsOf(field)
    .map((at) => grid.lines[i].cells[at] ?? "")
    .join("/");

/** With no credit model, a rating gives the step alone. With one, it also gives the model's rating. */
function readRatings(bonds: Bonds, ratings: Draft<readonly string[]> | undefined): void {
  const model = isWhole<readonly string[]>(ratings) ? (ratings as readonly string[]) : undefined;
  const [gradeOf, stepOf] = [once(agencyGrade), once(agencyStep)];
  const ownName = once((typed) => model && findRating(typed, model));
  const unrated: number[] = [];
  bonds.rows.forEach((row, i) => {
    // A rule that maps NR to no rating must not make the line risk-free.
    const typed = row.rating === undefined ? written(bonds, i, "rating") : row.rating;
    if (!typed) return;
    const [grade, own] = [gradeOf(typed), ownName(typed)];
    if (row.rating === undefined && grade !== "unrated") return;
    if (row.rating && typeof own === "string") row.rating = own;
    else if (grade) {
      if (row.credit_step === undefined) row.credit_step = stepOf(typed);
      if (grade === "unrated" || ratings === undefined) delete row.rating;
      else if (model) row.rating = modelRating(grade, model) ?? typed;
      if (grade === "unrated" && model && row.credit_step === "unrated") unrated.push(i);
    } else if (ratings === undefined) {
      row.rating = bonds.report(i, "rating", {
        message: `${quote(typed)} is not a long-term rating of S&P, Moody's or Fitch, and credit has no model.`,
        remedy: "Say what it means with values, under columns, or add models.credit.",
      });
    }
  });
  if (unrated.length === 0) return;
  bonds.report(unrated[0], "rating", {
    message: `${count(unrated)} not rated: charged as unrated by the standard formula, but never in default in the credit model.`,
    remedy: "To have the model move them, map NR to one of its ratings with values, under columns.",
    warning: true,
  });
}

/** A step that only a rating gave is replaced by the exemption, for a state's bond in its own currency. */
function exemptGovernments(
  bonds: Bonds,
  { valuationDate, currency: home }: Closing,
  byRating: readonly boolean[],
): void {
  const [exempt, charged]: number[][] = [[], []];
  const [named, isMark] = [once(stateNamed), once(isSovereignMark)];
  bonds.rows.forEach((row, i) => {
    if (!byRating[i] || row.spread_class) return;
    const marked = bonds.grid.lines[i].cells.some((cell) => /^\p{L}/u.test(cell) && isMark(cell));
    const state = row.issuer ? named(row.issuer) : marked ? ISIN.exec(row.id ?? "")?.[1] : undefined;
    if (currencyOf(state, valuationDate) === (row.currency?.toUpperCase() ?? home)) {
      row.credit_step = "government";
      exempt.push(i);
    } else if (marked || state) charged.push(i);
  });
  const field = bonds.has("issuer") ? "issuer" : "id";
  if (exempt.length > 0) {
    bonds.report(exempt[0], field, {
      message: `${count(exempt)} taken for bonds of an EEA state in its own currency, which the standard formula exempts whatever their rating.`,
      remedy: "If that is wrong, give currency or credit_step.",
      warning: true,
    });
  }
  if (charged.length > 0) {
    bonds.report(charged[0], field, {
      message: `${count(charged)} sovereign, but not shown to be an EEA state's in its own currency, and so charged by rating like a company's.`,
      remedy:
        "Give credit_step: government to those that are exempt, and spread_class: other_government to another state's in its own currency.",
      warning: true,
    });
  }
}

/** Completes `rating` and `credit_step` in the rows. `ratings` are the credit model's, if there is one. */
export function readBondCredit(bonds: Bonds, closing: Closing, ratings: Draft<readonly string[]> | undefined): void {
  if (!bonds.has("rating") && !bonds.has("credit_step")) return;
  const isRating = once((typed) => agencyGrade(typed) !== undefined);
  const byRating = bonds.rows.map(
    ({ credit_step: step }, i) =>
      step === undefined ||
      (step !== null && step !== "government" && isRating(written(bonds, i, "credit_step").replace(/^unrated$/i, ""))),
  );
  readRatings(bonds, ratings);
  exemptGovernments(bonds, closing, byRating);
}
