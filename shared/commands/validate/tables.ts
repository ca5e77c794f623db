import { statusOf } from "../../capital/checks.ts";
import type { ScenarioValidation } from "../../capital/validation.ts";
import { toCsv } from "../../io/csv.ts";
import type { Tables } from "../../report/tables.ts";

export function validationTables({ tests }: ScenarioValidation): Tables {
  const rows = () =>
    tests.flatMap(({ name: test, comparisons }) =>
      comparisons.map((one) => {
        const { name, passed, simulated, target, standard_error, limit } = one;
        return { test, name, passed: String(passed), simulated, target, standard_error, limit, status: statusOf(one) };
      }),
    );
  return { "comparisons.csv": () => toCsv(rows()) };
}
