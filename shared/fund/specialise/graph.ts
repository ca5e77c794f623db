// The arithmetic that is left of a path once every flag, loop and address is settled.

import { CODE, VECTOR } from "./decode.ts";

/** A longer path, such as that of a hundred model points over fifty years, takes seconds to compile. */
export const MOST_NODES = 200_000;

/** The path is too long, or the kernel did something that a trace cannot follow. */
export class Untraceable extends Error {}

/** An address that is `base + stride·group`, for the group of paths under way. */
export class Strided {
  readonly base: number;
  readonly stride: number;

  constructor(base: number, stride: number) {
    this.base = base;
    this.stride = stride;
  }
}

/** One instruction on a `Lane` or a `Real`, with its operands. */
export class Node {
  readonly id: number;
  readonly code: number;
  readonly operands: readonly (Node | number)[];
  /** Where a load or a store goes, a constant, or the index of the function called. */
  readonly detail: Strided | number | bigint;
  /** Whether it differs from one group of paths to the next. */
  readonly varies: boolean;

  constructor(id: number, code: number, operands: readonly (Node | number)[], detail: Node["detail"]) {
    this.id = id;
    this.code = code;
    this.operands = operands;
    this.detail = detail;
    this.varies = detail instanceof Strided || operands.some((operand) => operand instanceof Node && operand.varies);
  }
}

const [ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX] = [0xf0, 0xf1, 0xf2, 0xf3, 0xf6, 0xf7].map((n) => VECTOR + n);
const MULTIPLY_REALS = 0xa2;
const BITS = new DataView(new ArrayBuffer(8));

/** Nodes in the order in which the kernel works them out. What it repeats is one node. */
export class Graph {
  readonly nodes: Node[] = [];
  private readonly known = new Map<number | bigint | string, Node>();
  readonly zero = this.vector(0n);
  readonly one = this.each(this.real(1));

  add(code: number, operands: readonly (Node | number)[], detail: Node["detail"] = 0): Node {
    if (this.nodes.length === MOST_NODES) throw new Untraceable("A path is too long.");
    const node = new Node(this.nodes.length, code, operands, detail);
    this.nodes.push(node);
    return node;
  }

  private once(
    key: number | bigint | string,
    code: number,
    operands: readonly (Node | number)[],
    detail?: Node["detail"],
  ): Node {
    const node = this.known.get(key) ?? this.add(code, operands, detail);
    this.known.set(key, node);
    return node;
  }

  vector(bits: bigint): Node {
    return this.once(bits, CODE.vector, [], bits);
  }

  /** The same 64 bits in both lanes. */
  eachLong(bits: bigint): Node {
    return this.vector(BigInt.asUintN(64, bits) * (1n + (1n << 64n)));
  }

  real(value: number): Node {
    return this.once(Object.is(value, -0) ? "-0" : String(value), CODE.real, [], value);
  }

  each(real: Node): Node {
    if (real.code !== CODE.real) return this.exact(CODE.each, [real]);
    BITS.setFloat64(0, real.detail as number);
    return this.eachLong(BITS.getBigUint64(0));
  }

  exact(code: number, operands: readonly (Node | number)[]): Node {
    const [a, b = a] = operands;
    if (operands.length > 2 || typeof a === "number" || typeof b === "number") return this.add(code, operands);
    return this.once((a.id * MOST_NODES + b.id) * 2 ** 10 + code, code, operands);
  }

  /**
   * The same, but x + 0, x − 0, x·1, x/1 and x·0 are not worked out. Unless x has overflowed, only the sign of a zero can
   * differ, and no total shows it. Nothing is ever reordered, since that would change the rounding.
   */
  simplified(code: number, operands: readonly (Node | number)[]): Node {
    const { zero, one } = this;
    const [a, b] = operands as readonly Node[];
    if ((code === ADD || code === SUBTRACT) && b === zero) return a;
    if ((code === MULTIPLY || code === DIVIDE) && b === one) return a;
    if ((code === ADD && a === zero) || (code === MULTIPLY && a === one)) return b;
    if (code === MULTIPLY && (a === zero || b === zero)) return zero;
    if ((code === MIN || code === MAX) && a === b) return a;
    if (code === MULTIPLY_REALS && (a.code === CODE.real || b.code === CODE.real)) {
      const unit = this.real(1);
      if (a === unit || b === unit) return a === unit ? b : a;
    }
    return this.exact(code, operands);
  }
}
