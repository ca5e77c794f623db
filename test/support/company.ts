import { parse, stringify } from "yaml";
import { applyEdits } from "../../shared/capital/edits.ts";
import { caseText, memoryFiles, readText } from "./study.ts";

const FILES = ["curve", "bonds", "model-points", "second-bonds", "second-model-points", "th00-02"];
export const D_TABLES = Object.fromEntries(FILES.map((name) => [`${name}.csv`, caseText(`insurer/${name}.csv`)]));
export const D_COMPANY = parse(caseText("insurer/d-company.yaml"));

/** The keys of company D with some changed, by dotted path. Undefined removes one. */
export const companyKeys = (changes = {}) =>
  applyEdits(
    D_COMPANY,
    Object.entries(changes).map(([key, value]) => ({ at: key.split("."), value })),
  );

export const readKeys = (keys, tables = {}) => readText(stringify(keys), { ...D_TABLES, ...tables });
export const readCompany = (changes = {}, tables = {}) => readKeys(companyKeys(changes), tables);
export const companyFiles = (keys) => memoryFiles({ "study.yaml": stringify(keys), ...D_TABLES });

/** One fund of a company's keys, as a study of its own. */
export const aloneKeys = ({ funds, ...economy }, name) => ({ ...economy, ...funds[name] });
