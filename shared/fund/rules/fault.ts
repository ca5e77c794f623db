import { RunError } from "../../errors.ts";
import type { UserRules } from "./keys.ts";
import { programOf } from "./program.ts";
import { FAULT_BASE } from "./tree.ts";

/** A formula was not finite on some path. Whoever knows where that path came from adds how to replay it. */
export class RuleFault extends RunError {
  /** The formula's key under `rules`. */
  readonly rule: string;
  readonly year: number;
  /** Its place among the paths last projected. */
  readonly path: number;

  /** `code` is what the path's `FAULT` slot holds. */
  constructor(rules: UserRules, code: number, path: number) {
    const [year, { key }] = [Math.floor(code / FAULT_BASE), programOf(rules).formulas[(code % FAULT_BASE) - 1]];
    super(describeFault(`rules.${key}`, year), { code: "not-finite" });
    this.rule = key;
    this.year = year;
    this.path = path;
  }
}

export function describeFault(key: string, year: number, where = ""): string {
  const causes = "a division by zero, ln or sqrt out of range, or an overflow";
  return `${key} is not finite in year ${year}${where}. Look for ${causes}, and guard it with if.`;
}
