import type { ScenarioValidation } from "../../capital/validation.ts";
import type { Provenance } from "../../report/result.ts";
import type { ImportedTable } from "../../study/scenario-table/read.ts";

/** The result of `validate`. It has a seed if the scenarios are ours, and otherwise a table. */
export interface ValidationResult extends Omit<Provenance, "kind" | "seed" | "settings">, ScenarioValidation {
  readonly kind: "nestcap-validation";
  readonly command: "validate";
  readonly seed?: number;
  readonly scenario_table?: ImportedTable;
}
