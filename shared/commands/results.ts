import type { AllocateResult, ProgrammeResult } from "./allocate/result.ts";
import type { RunResult } from "./run/result.ts";
import type { SensitivityResult } from "./sensitivity/result.ts";
import type { StandardFormulaResult } from "./standard-formula/result.ts";
import type { ValueResult } from "./value/result.ts";

export type Result =
  ValueResult | RunResult | StandardFormulaResult | SensitivityResult | AllocateResult | ProgrammeResult;
