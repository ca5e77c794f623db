import * as z from "zod";
import { mapping } from "../../io/tables/mapping/table-keys.ts";
import { choice, isBlock, number, oneOf, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";
import { layout, storedList } from "../common/schema.ts";
import { decodeSex } from "./sexes.ts";

const shipped = text("a table's name", "TH00-02, TF00-02, TH/TF00-02, TGH05, TGF05 or TGH/TGF05.");

const ownTable = mapping("A table of lx or qx by age and, if need be, by sex and year of birth.", {
  generations: z
    .lazy(() => choice(["lx", "qx"], "What the table holds, if it has a column for each year of birth."))
    .optional(),
});

export const mortalitySchema = oneOf("A statutory table by name, or your own.", [shipped, ownTable], (input) =>
  isBlock(input) ? ownTable : shipped,
);

export const SEX = { words: ["male", "female"], decode: decodeSex } as const;

export const MORTALITY = layout({
  fields: { age: q.AGE, lx: q.HEADCOUNT, qx: q.SHARE, sex: SEX, birth_year: q.YEAR },
  required: ["age", "lx"],
  instead: { lx: ["qx"] },
  years: { age: "only" },
  yearly: ["qx"],
  openEnded: ["age"],
});

/** A table as a snapshot holds it. */
export const storedMortality = () => z.strictObject({ first_age: number(q.AGE), lx: storedList(number(q.HEADCOUNT)) });
