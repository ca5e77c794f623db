// The arithmetic that is left of a path once every flag, loop and address is settled.

import { CODE } from "./decode.ts";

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
  /** How many nodes were made before it, and its place in the graph's order: −1 while it is put off. */
  readonly serial: number;
  id = -1;
  readonly code: number;
  readonly operands: readonly (Node | number)[];
  /** Where a load or a store goes, a constant, or the index of the function called. */
  readonly detail: Strided | number | bigint;
  /** Whether it differs from one group of paths to the next. */
  readonly varies: boolean;

  constructor(serial: number, code: number, operands: readonly (Node | number)[], detail: Node["detail"]) {
    this.serial = serial;
    this.code = code;
    this.operands = operands;
    this.detail = detail;
    this.varies = detail instanceof Strided || operands.some((operand) => operand instanceof Node && operand.varies);
  }
}

const {
  addLanes: ADD,
  subtractLanes: SUBTRACT,
  multiplyLanes: MULTIPLY,
  divideLanes: DIVIDE,
  min: MIN,
  max: MAX,
} = CODE;
const BITS = new DataView(new ArrayBuffer(8));

/** It comes from this year's scenario and from what all paths share, and owes nothing to an earlier year. */
const isFresh = (operand: Node | number): boolean =>
  typeof operand === "number" || operand.id < 0 || !operand.varies || operand.code === CODE.loadVector;

/**
 * Nodes in the order in which the kernel works them out. What it repeats is one node. A price is put off until it is
 * needed, since the processor has too few registers to hold a whole curve.
 */
export class Graph {
  readonly nodes: Node[] = [];
  private readonly known = new Map<number | bigint | string, Node>();
  private putOff: Node[] = [];
  private made = 0;
  readonly zero = this.vector(0n);
  readonly one = this.each(this.real(1));

  add(code: number, operands: readonly (Node | number)[], detail: Node["detail"] = 0): Node {
    if (this.made === MOST_NODES) throw new Untraceable("A path is too long.");
    const node = new Node(this.made++, code, operands, detail);
    if (node.varies && operands.every(isFresh)) this.putOff.push(node);
    else this.place(node);
    return node;
  }

  endYear(): void {
    for (const node of this.putOff) this.place(node);
    this.putOff = [];
  }

  private place(node: Node): void {
    if (node.id >= 0) return;
    for (const operand of node.operands) if (operand instanceof Node) this.place(operand);
    node.id = this.nodes.push(node) - 1;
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
    return this.once((a.serial * MOST_NODES + b.serial) * 2 ** 10 + code, code, operands);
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
    // These three make nothing of a class of assets that is not held: min(0, x⁺), and the mask of `ratio`.
    if (code === MIN && a === zero && b.code === MAX && b.operands[1] === zero) return zero;
    if (code === CODE.unequalLanes && a === zero && b === zero) return zero;
    if (code === CODE.andLanes && b === zero) return zero;
    if (code === CODE.multiplyReals && (a.code === CODE.real || b.code === CODE.real)) {
      const unit = this.real(1);
      if (a === unit || b === unit) return a === unit ? b : a;
    }
    return this.exact(code, operands);
  }
}
