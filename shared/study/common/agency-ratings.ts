// The long-term scales of S&P, Moody's and Fitch, and their credit quality steps (Regulation 2016/1800, annex).

import { ratingKey } from "./rating-names.ts";

const LETTERS = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC", "CC", "C"];
const MOODYS = ["AAA", "AA", "A", "BAA", "BA", "B", "CAA", "CA", "C"];
const DEFAULTED = LETTERS.length;
const LAST_STEP = 6;

export interface Grade {
  /** The rank of the letter grade, from 0 for AAA. */
  readonly letter: number;
  /** −1 for A+ or A1, and 1 for A− or A3. */
  readonly notch: number;
}

const NOT_RATED = /^(N\.?R\.?|N\/R|N\.?A\.?|N\/A|WR|WD|UNRATED|NOTRATED|NONNOT[EÉ]E?|SANSNOTATION)$/;
/** Provisional, unsolicited, structured finance, under watch, and outlooks: none changes the grade. */
const MARKS = /^\(P\)|\(?(SF|EXP)\)?$|U$|\/?\*[+-]?$|\((STABLE|POS\w*|N[EÉ]G\w*)\)$/g;

function gradeOf(typed: string): Grade | "unrated" | undefined {
  const key = ratingKey(typed);
  if (NOT_RATED.test(key)) return "unrated";
  if (/^[SR]?D$/.test(key)) return { letter: DEFAULTED, notch: 0 };
  const [, letters, sign] = /^([ABC]+)([-+123]?)$/.exec(key.replace(MARKS, "").replace(MARKS, "")) ?? [];
  const scales = /\d/.test(sign) ? [MOODYS] : sign ? [LETTERS] : [LETTERS, MOODYS];
  const letter = Math.max(...scales.map((scale) => scale.indexOf(letters)));
  if (letter < 0 || (letter === 0 && sign)) return undefined;
  return { letter, notch: sign === "+" || sign === "1" ? -1 : sign === "-" || sign === "3" ? 1 : 0 };
}

/** The grade of a rating. Of several joined by "/", the second best counts (Delegated Regulation, article 4(4)). */
export function agencyGrade(typed: string): Grade | "unrated" | undefined {
  const parts = typed.replace(/\bN\/[AR]\b/gi, "NR").split(/\/(?!\*)/);
  const all = parts.filter((part) => !/^[\s–-]*$/.test(part)).map(gradeOf);
  if (all.length === 0 || all.includes(undefined)) return undefined;
  const grades = all.filter((grade) => typeof grade === "object");
  grades.sort((a, b) => a.letter - b.letter || a.notch - b.notch);
  return grades[1] ?? grades[0] ?? "unrated";
}

export function agencyStep(typed: string): number | "unrated" | undefined {
  const grade = agencyGrade(typed);
  return typeof grade === "object" ? Math.min(grade.letter, LAST_STEP) : grade;
}

/** The credit model's rating for a grade: the same notch, or else the same letters. CC and C fall in CCC. */
export function modelRating({ letter, notch }: Grade, ratings: readonly string[]): string | undefined {
  if (letter === DEFAULTED) return undefined;
  const grades = ratings.map((rating) => gradeOf(rating.split(/\/|-(?=C)/)[0]));
  const where = (wanted: (grade: Grade) => boolean) =>
    ratings[grades.findIndex((grade) => typeof grade === "object" && wanted(grade))];
  return (
    where((grade) => grade.letter === letter && grade.notch === notch) ??
    where((grade) => grade.letter === letter && grade.notch === 0) ??
    where((grade) => letter >= LAST_STEP && grade.letter >= LAST_STEP && grade.letter < DEFAULTED && grade.notch === 0)
  );
}
