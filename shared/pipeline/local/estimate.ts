import { changeAfter } from "../../capital/lsmc/after-moves.ts";
import { InputError, type Problem } from "../../errors.ts";
import { diskFiles } from "../../study/disk.ts";
import { quote } from "../../study/findings.ts";
import { readProxy } from "../../study/read-proxy.ts";

export interface ProxyEstimate {
  readonly name: string;
  readonly valuation_date: string;
  /** Each of the proxy's variables, 0 if it was not given. */
  readonly moves: Readonly<Record<string, number>>;
  /** The run's own funds, and the proxy's after the moves. `rms_error` is that of the proxy's validation. */
  readonly own_funds: { readonly before: number; readonly after: number; readonly rms_error: number };
  /** The run's: it is not worked out again. */
  readonly scr: number;
  /** Null if the SCR is not positive. */
  readonly solvency_ratio: { readonly before: number; readonly after: number } | null;
}

/** Own funds and the ratio after market moves, such as `{ equity_return: -0.2 }`, by the proxy in a `result.json`. */
export async function estimate(result: string, moves: Readonly<Record<string, number>> = {}): Promise<ProxyEstimate> {
  const { name, valuation_date, own_funds, scr, solvency_ratio, proxy } = await readProxy(result, diskFiles);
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
  return {
    name,
    valuation_date,
    moves: Object.fromEntries(names.map((key) => [key, moves[key] ?? 0])),
    own_funds: { before: own_funds.value, after, rms_error: proxy.validation.rms_error },
    scr: scr.value,
    solvency_ratio: solvency_ratio === null ? null : { before: solvency_ratio, after: after / scr.value },
  };
}
