import * as z from "zod";
import { block, choice, text } from "../fields.ts";
import type { Report } from "../findings.ts";
import { COMPOUNDINGS } from "../tables/curve-claims.ts";
import { mapping } from "../tables/mapping/table-keys.ts";
import { validate } from "../validate.ts";

const shape = () => mapping("", {}).unwrap().shape;

/** The keys that say how to read a table, for a block that names its file itself. Each is built only if it is given. */
export const mappingKeys = () => ({
  sheet: text("a sheet's name", "In a workbook of several sheets: the one to read.").optional(),
  columns: z.lazy(() => shape().columns.unwrap()).optional(),
  unit: z.lazy(() => shape().unit.unwrap()).optional(),
  where: z.lazy(() => shape().where.unwrap()).optional(),
  unread: z.lazy(() => shape().unread.unwrap()).optional(),
});

export const rateTableKeys = () => ({
  ...mappingKeys(),
  compounding: choice(COMPOUNDINGS, "Of a table's zero rates. Annual if absent.").optional(),
});

export type RateTableKeys = z.output<z.ZodObject<ReturnType<typeof rateTableKeys>>>;

/** The keys, which are whole only if nothing is reported. */
export const checkRateTableKeys = (given: unknown, report: Report) =>
  (validate(block("How to read a table of rates.", rateTableKeys()), given, report) ?? {}) as RateTableKeys;

/** Those of a block's keys that say how to read its table. */
export const tableKeysIn = ({ sheet, columns, unit, where, unread, compounding }: RateTableKeys): RateTableKeys => ({
  sheet,
  columns,
  unit,
  where,
  unread,
  compounding,
});
