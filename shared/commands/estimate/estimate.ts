import { ratioPrecision } from "../../capital/checks.ts";
import { changeAfter } from "../../capital/lsmc/after-moves.ts";
import { ratioStandardError } from "../../capital/ratio-error.ts";
import { InputError, type Problem } from "../../errors.ts";
import { quote } from "../../io/diagnostics.ts";
import { diskFiles } from "../../io/disk.ts";
import { ratioKindOf, ratioNamed } from "../../report/ratio-names.ts";
import type { RatioKind } from "../../report/wording/common.ts";
import { points } from "../../report/wording/english.ts";
import { readProxy } from "./read-proxy.ts";

export interface ProxyEstimate {
  readonly name: string;
  readonly valuation_date: string;
  /** Each of the proxy's variables, 0 if it was not given. */
  readonly moves: Readonly<Record<string, number>>;
  /** The run's own funds, and the proxy's after the moves. `rms_error` is that of the proxy's validation. */
  readonly own_funds: { readonly before: number; readonly after: number; readonly rms_error: number };
  /** The run's: it is not worked out again. */
  readonly scr: number;
  /**
   * The nested ratio. Null if the SCR is not positive.
   * The error after the moves has the run's and the proxy's, and none for holding the SCR.
   */
  readonly solvency_ratio: {
    readonly before: number;
    readonly after: number;
    readonly standard_error: { readonly before: number; readonly after: number };
  } | null;
  readonly solvency_ratio_basis: "nested";
  /** `beyond-markets` if the run's SCR also covers life or operational risks. */
  readonly ratio_kind: RatioKind;
  readonly warnings: readonly string[];
}

/** Own funds and the ratio after market moves, such as `{ equity_return: -0.2 }`, by the proxy in a `result.json`. */
export async function estimate(result: string, moves: Readonly<Record<string, number>> = {}): Promise<ProxyEstimate> {
  const { name, valuation_date, own_funds, scr, solvency_ratio, proxy, risks } = await readProxy(result, diskFiles);
  const kind = ratioKindOf({ solvency_ratio_basis: "nested", risks });
  const names = proxy.variables.map((variable) => variable.name);
  const problems = Object.entries(moves).flatMap(([key, move]): Problem[] => {
    if (!names.includes(key))
      return [{ key, message: "The proxy has no such variable.", remedy: `It has: ${names.join(", ") || "none"}.` }];
    return Number.isFinite(move)
      ? []
      : [{ key, message: `${quote(move)} is not a move.`, remedy: "Give a number, such as -0.2." }];
  });
  if (problems.length > 0) throw new InputError(problems);

  const after = own_funds.value + changeAfter(proxy, moves);
  const moved = Object.values(moves).some((move) => move !== 0);
  const ratio =
    solvency_ratio === null
      ? null
      : {
          before: solvency_ratio,
          after: after / scr.value,
          standard_error: {
            before: ratioStandardError(solvency_ratio, scr.value, scr.errors),
            after: ratioStandardError(after / scr.value, scr.value, scr.errors, moved ? proxy.validation.rms_error : 0),
          },
        };
  const noisy = ratioPrecision([ratio && { value: ratio.after, standard_error: ratio.standard_error.after }]);
  return {
    name,
    valuation_date,
    moves: Object.fromEntries(names.map((key) => [key, moves[key] ?? 0])),
    own_funds: { before: own_funds.value, after, rms_error: proxy.validation.rms_error },
    scr: scr.value,
    solvency_ratio: ratio,
    solvency_ratio_basis: "nested",
    ratio_kind: kind,
    warnings: noisy.map(
      ({ value, limit }) =>
        `The ${ratioNamed(kind)} is too noisy to use: its standard error is ${points(value)}, and should be under ${points(limit)}. ` +
        "Run lsmc again with more outer scenarios and inner paths, or update the study and run that.",
    ),
  };
}
