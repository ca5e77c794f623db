// Replaces AssemblyScript's empty `V128` wrapper class, so that two-path values take the usual operators.

@final @unmanaged
export abstract class V128 {
  @inline @operator("+") static add(a: v128, b: v128): v128 { return f64x2.add(a, b); }
  @inline @operator("-") static subtract(a: v128, b: v128): v128 { return f64x2.sub(a, b); }
  @inline @operator("*") static multiply(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
  @inline @operator("/") static divide(a: v128, b: v128): v128 { return f64x2.div(a, b); }
  @inline @operator.prefix("-") static negate(a: v128): v128 { return f64x2.neg(a); }
}
