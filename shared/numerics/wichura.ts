// The three rational pieces of Φ⁻¹ in Wichura's algorithm AS 241 (1988). Both TypeScript and AssemblyScript.

import { each, type Lane, type Real, type Reals, realsOf } from "./lanes.ts";
import { polynomial } from "./polynomial.ts";

/** The central piece holds for |p − ½| up to this. */
export const CENTRE: Real = 0.425;

const CENTRE_TOP: Reals = realsOf([
  3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946, 45921.95393154987, 67265.7709270087,
  33430.57558358813, 2509.0809287301227,
]);
const CENTRE_BOTTOM: Reals = realsOf([
  1, 42.31333070160091, 687.1870074920579, 5394.196021424751, 21213.794301586597, 39307.89580009271, 28729.085735721943,
  5226.495278852854,
]);
const SHOULDER_TOP: Reals = realsOf([
  1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045, 1.2704582524523684, 0.2417807251774506,
  0.022723844989269184, 7.745450142783414e-4,
]);
const SHOULDER_BOTTOM: Reals = realsOf([
  1, 2.053191626637759, 1.6763848301838038, 0.6897673349851, 0.14810397642748008, 0.015198666563616457,
  5.475938084995345e-4, 1.0507500716444169e-9,
]);
const EXTREME_TOP: Reals = realsOf([
  6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487, 0.026532189526576124,
  0.0012426609473880784, 2.7115555687434876e-5, 2.0103343992922881e-7,
]);
const EXTREME_BOTTOM: Reals = realsOf([
  1, 0.599832206555888, 0.1369298809227358, 0.014875361290850615, 7.868691311456133e-4, 1.8463183175100548e-5,
  1.421511758316446e-7, 2.0442631033899397e-15,
]);

/** Φ⁻¹(½ + q) */
export function centre(q: Lane): Lane {
  const r = each(0.180625) - q * q;
  return (q * polynomial(CENTRE_TOP, r)) / polynomial(CENTRE_BOTTOM, r);
}

/** −Φ⁻¹(p), where r = √(−ln p) is 5 at most. */
export function shoulder(r: Lane): Lane {
  const x = r - each(1.6);
  return polynomial(SHOULDER_TOP, x) / polynomial(SHOULDER_BOTTOM, x);
}

/** The same, for r over 5. */
export function extreme(r: Lane): Lane {
  const x = r - each(5);
  return polynomial(EXTREME_TOP, x) / polynomial(EXTREME_BOTTOM, x);
}
