import * as z from "zod";
import type { Report } from "../../io/diagnostics.ts";
import { mapping } from "../../io/tables/mapping/table-keys.ts";
import { block, choice, text } from "../../io/yaml/fields.ts";
import { validate } from "../../io/yaml/validate.ts";
import { COMPOUNDINGS } from "./claims.ts";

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
