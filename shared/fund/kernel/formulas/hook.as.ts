// `hook.ts` for WebAssembly, with the functions that compiled formulas import from the kernel.

import { isBelow } from "../../../numerics/chance";
import { exp, log } from "../../../numerics/elementary";
import { each, Int, Lane, Lanes, ONE } from "../../../numerics/lanes";

/** The place of the first rule in the module's table of functions. */
export type Hook = Int;

export function callHook(hook: Hook, rule: Int, frame: Lanes, points: Lanes): void {
  call_indirect<void>(hook + rule, frame, points);
}

export function formulaExp(x: Lane): Lane {
  return exp(x);
}

/** Not finite unless x > 0. `log` takes no subnormal number, so a tiny one is first scaled by 2⁶⁰. */
export function formulaLn(x: Lane): Lane {
  const tiny = isBelow(x, each(1e-300));
  const ln = log(x * (ONE + tiny * each(1152921504606846976.0))) - tiny * each(60.0 * Math.LN2);
  return v128.bitselect(ln, each(NaN), f64x2.gt(x, each(0.0)));
}

/** One path at a time, so that a power such as 2³ is exact. */
export function formulaPower(x: Lane, y: Lane): Lane {
  return f64x2(
    Math.pow(f64x2.extract_lane(x, 0), f64x2.extract_lane(y, 0)),
    Math.pow(f64x2.extract_lane(x, 1), f64x2.extract_lane(y, 1)),
  );
}

/** Each knot takes two slots, x then y, of 16 bytes each. */
function interpolate(x: f64, knots: usize, count: Int): f64 {
  let low = knots;
  let high = knots + 32 * <usize>(count - 1);
  if (x <= load<f64>(low)) return load<f64>(low, 16);
  if (!(x < load<f64>(high))) return load<f64>(high, 16);
  while (high - low > 32) {
    const middle = low + (((high - low) >> 6) << 5);
    if (x < load<f64>(middle)) high = middle;
    else low = middle;
  }
  const share = (x - load<f64>(low)) / (load<f64>(high) - load<f64>(low));
  return load<f64>(low, 16) + share * (load<f64>(high, 16) - load<f64>(low, 16));
}

export function formulaTable(x: Lane, knots: usize, count: Int): Lane {
  return f64x2(interpolate(f64x2.extract_lane(x, 0), knots, count), interpolate(f64x2.extract_lane(x, 1), knots, count));
}
