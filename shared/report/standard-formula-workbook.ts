import type { StandardFormulaResult } from "../commands/standard-formula/result.ts";
import { formulaSheets } from "../commands/standard-formula/sheets.ts";
import { toXlsx } from "../io/xlsx/write.ts";

export const standardFormulaWorkbook = (result: StandardFormulaResult) => toXlsx(formulaSheets(result, "en"));
