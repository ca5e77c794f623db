import { readFileSync } from "node:fs";
import { caseSubject } from "../support/engine.ts";

export const D = await caseSubject("insurer/d");
export const D_RULES = await caseSubject("insurer/d-rules");
export const EXPECTED = JSON.parse(readFileSync("test/cases/insurer/expected.json", "utf8"))["d-rules"];
