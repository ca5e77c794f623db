// Runs the kernel's WebAssembly without its figures. Whole numbers, which are flags, counts and addresses, are worked out
// at once, and every operation on a `Lane` or a `Real` is noted in a graph. No branch depends on a `Lane`, so the graph
// is right for every path, for as long as the memory that the trace relied on stays the same.

import { IMPORTS } from "../rules/emit.ts";
import { I32, V128 } from "../rules/encoding.ts";
import { CODE, type Instruction, type Module, VECTOR } from "./decode.ts";
import { Graph, Node, Strided, Untraceable } from "./graph.ts";

export type Value = number | bigint | Strided | Node;

/** A function that a module exports. */
export interface Callee {
  readonly module: Module;
  readonly name: string;
}

type Arithmetic = (a: number, b: number) => number | boolean;
const byCode = <T>(entries: Record<number, T>): readonly (T | undefined)[] => Object.assign([], entries);

const ON_INTEGERS = byCode<Arithmetic>({
  70: (a, b) => a === b,
  71: (a, b) => a !== b,
  72: (a, b) => a < b,
  73: (a, b) => a >>> 0 < b >>> 0,
  74: (a, b) => a > b,
  76: (a, b) => a <= b,
  78: (a, b) => a >= b,
  [CODE.add]: (a, b) => a + b,
  [CODE.subtract]: (a, b) => a - b,
  [CODE.multiply]: Math.imul,
  [CODE.and]: (a, b) => a & b,
  114: (a, b) => a | b,
  [CODE.shiftLeft]: (a, b) => a << b,
});
const COMPARING_REALS = byCode<Arithmetic>({ 97: (a, b) => a === b, 98: (a, b) => a !== b });
const ON_REALS = byCode<(a: number, b: number) => number>({
  160: (a, b) => a + b,
  161: (a, b) => a - b,
  162: (a, b) => a * b,
  163: (a, b) => a / b,
  165: Math.max,
});
/** The operands of each instruction on vectors that works lane by lane: those of `lanes.as.ts`, its kin and the formulas. */
const OPERANDS = byCode<number>(
  Object.fromEntries(
    [
      [0x4d, 0xec, 0xed, 0xef],
      [
        0x47, 0x48, 0x49, 0x4a, 0x4b, 0x4c, 0x4e, 0x4f, 0x50, 0x51, 0xcb, 0xcd, 0xce, 0xd1, 0xd5, 0xf0, 0xf1, 0xf2,
        0xf3, 0xf6, 0xf7,
      ],
      [0x52],
    ].flatMap((codes, i) => codes.map((code) => [VECTOR + code, i + 1])),
  ),
);

function whole(value: Value | undefined): number {
  if (typeof value !== "number") throw new Untraceable("A flag or a count depends on the group of paths.");
  return value;
}

/** Sums and multiples of the group's index stay of the form base + stride·group. */
function onStrided(code: number, a: Value, b: Value): Strided {
  const [x, y] = [a, b].map((value) => (value instanceof Strided ? value : new Strided(whole(value), 0)));
  if (code === CODE.add) return new Strided((x.base + y.base) | 0, x.stride + y.stride);
  if (code === CODE.subtract) return new Strided((x.base - y.base) | 0, x.stride - y.stride);
  if (code !== CODE.multiply && code !== CODE.shiftLeft)
    throw new Untraceable("An address is not linear in the group.");
  const [scaled, factor] = code === CODE.shiftLeft ? [x, 1 << whole(b)] : x === a ? [x, whole(b)] : [y, whole(a)];
  return new Strided(Math.imul(scaled.base, factor), scaled.stride * factor);
}

export class Tracer {
  readonly graph = new Graph();
  /** The 32-bit words of memory that the trace relies on, by their index. */
  readonly relied = new Map<number, number>();
  private isSettled: (address: number) => boolean = () => false;
  /** What the traced code has read or written, by address. The real memory is never written. */
  private readonly cells = new Map<number, Value>();
  private readonly memory: DataView;
  private readonly kernel: Module;
  private readonly table: (index: number) => Callee;

  /** `table` gives the formula that the kernel calls by an index. */
  constructor(memory: ArrayBuffer, kernel: Module, table: (index: number) => Callee) {
    this.memory = new DataView(memory);
    this.kernel = kernel;
    this.table = table;
  }

  /** `isSettled` says whether a figure that is now 0 or 1 may be taken to stay so, given its address. */
  call({ module, name }: Callee, isSettled: (address: number) => boolean, ...stack: Value[]): void {
    this.isSettled = isSettled;
    this.run(module, module.exports.get(name) as number, stack);
  }

  /** Whether the traced code left 0 or 1 at this address, whatever the scenario. */
  isTrivialAt(address: number): boolean {
    const value = this.cells.get(address);
    return value === this.graph.zero || value === this.graph.one;
  }

  /** Takes the function's arguments from the stack, and leaves its result there. */
  private run(module: Module, index: number, stack: Value[]): void {
    const { graph } = this;
    const { parameters, locals: types, instructions } = module.body(index);
    const locals = stack.splice(stack.length - parameters);
    for (const type of types) locals.push(type === I32 ? 0 : type === V128 ? graph.zero : graph.real(0));
    /** The blocks under way: where each begins, and the height of the stack there. */
    const [blocks, heights]: number[][] = [[], []];

    for (let at = 0; at < instructions.length; at++) {
      const instruction = instructions[at];
      const { code, operand } = instruction;
      if (code === CODE.get) stack.push(locals[operand]);
      else if (code === CODE.integer) stack.push(operand);
      else if (code === CODE.set) locals[operand] = stack.pop() as Value;
      else if (code === CODE.tee) locals[operand] = stack[stack.length - 1];
      else if (code === CODE.drop) stack.pop();
      else if (code === CODE.storeVector || code === CODE.storeInteger || code === CODE.storeReal)
        this.store(instruction, stack);
      else if (code > CODE.callIndirect) stack.push(this.operate(instruction, stack, module === this.kernel));
      else if (code === CODE.block || code === CODE.loop || code === CODE.if) {
        const skips = code === CODE.if && whole(stack.pop()) === 0;
        if (!skips || instruction.otherwise < instruction.end) {
          blocks.push(at);
          heights.push(stack.length);
        }
        if (skips) at = instruction.otherwise;
      } else if (code === CODE.end) {
        blocks.pop();
        heights.pop();
      } else if (code === CODE.else || code === CODE.branch || code === CODE.branchIf) {
        if (code === CODE.branchIf && whole(stack.pop()) === 0) continue;
        const depth = blocks.length - 1 - operand;
        if (depth < 0) return;
        const block = instructions[blocks[depth]];
        const results = block.code === CODE.loop ? 0 : block.operand;
        if (stack.length > heights[depth] + results)
          stack.splice(heights[depth], stack.length - heights[depth] - results);
        at = block.code === CODE.loop ? blocks[depth] - 1 : block.end;
        blocks.length = heights.length = depth;
      } else if (code === CODE.return) return;
      else if (code === CODE.callIndirect) {
        const { module: formulas, name } = this.table(whole(stack.pop()));
        this.run(formulas, formulas.exports.get(name) as number, stack);
      } else if (code !== CODE.call) throw new Untraceable(`The instruction ${code.toString(16)} is not known.`);
      else if (operand >= module.imports.length) this.run(module, operand, stack);
      else {
        // Formulas import exp, ln, powers and tables, which stay calls.
        const operands = stack.splice(-IMPORTS[operand].parameters.length) as (Node | number)[];
        stack.push(graph.add(CODE.call, operands, operand));
      }
    }
  }

  /** The result of an instruction that has one. A formula is never simplified: 0·(1/0) must fail. */
  private operate({ code, operand, bits }: Instruction, stack: Value[], simplifies: boolean): Value {
    const { graph } = this;
    if (code === CODE.vector) return graph.vector(bits as bigint);
    if (code === CODE.real) return graph.real(operand);
    if (code === CODE.longInteger) return bits as bigint;
    const count = OPERANDS[code];
    if (count) {
      const operands = stack.splice(-count) as (Node | number)[];
      return simplifies ? graph.simplified(code, operands) : graph.exact(code, operands);
    }

    const last = stack.pop() as Value;
    switch (code) {
      case CODE.loadInteger:
      case CODE.loadByte:
      case CODE.loadReal:
      case CODE.loadVector:
        return this.load(code, last, operand);
      case CODE.select:
        return stack.splice(-2)[whole(last) === 0 ? 1 : 0];
      case CODE.each:
        return graph.each(last as Node);
      case CODE.isZero:
        return Number(whole(last) === 0);
      case CODE.toReal:
        return graph.real(whole(last));
      case CODE.truncate:
        return this.pin(last as Node) | 0;
      case CODE.lengthen:
        return BigInt(whole(last));
      case CODE.eachLong:
        return graph.eachLong(last as bigint);
      case CODE.anyTrue:
        // Formulas ask this only to skip noting a failure where there is none, which is harmless to do.
        return 1;
      default:
        return this.binary(code, stack.pop() as Value, last);
    }
  }

  private binary(code: number, a: Value, b: Value): Value {
    const [onIntegers, onReals, comparing] = [ON_INTEGERS[code], ON_REALS[code], COMPARING_REALS[code]];
    if (onIntegers)
      return typeof a === "number" && typeof b === "number" ? Number(onIntegers(a, b)) | 0 : onStrided(code, a, b);
    if (code === CODE.multiplyLong) return (a as bigint) * (b as bigint);
    const [x, y] = [a, b] as Node[];
    if (comparing) return Number(comparing(this.pin(x), this.pin(y)));
    if (!onReals) throw new Untraceable(`The instruction ${code.toString(16)} is not known.`);
    const isConstant = x.code === CODE.real && y.code === CODE.real;
    return isConstant ? this.graph.real(onReals(this.pin(x), this.pin(y))) : this.graph.simplified(code, [x, y]);
  }

  /** The value of a `Real` that steers the kernel. The trace relies on all that it was worked out from. */
  private pin({ code, operands, detail }: Node): number {
    if (code === CODE.real) return detail as number;
    if (code !== CODE.loadReal)
      return (ON_REALS[code] as Arithmetic)(this.pin(operands[0] as Node), this.pin(operands[1] as Node)) as number;
    this.relyOn(detail as number, 8);
    return this.memory.getFloat64(detail as number, true);
  }

  private relyOn(address: number, bytes: number): void {
    for (let word = address >>> 2; 4 * word < address + bytes; word++)
      this.relied.set(word, this.memory.getInt32(4 * word, true));
  }

  private load(code: number, base: Value, offset: number): Value {
    if (base instanceof Strided) {
      if (code !== CODE.loadVector) throw new Untraceable("Only lanes may be stored by group.");
      return this.graph.add(code, [], new Strided((base.base + offset) >>> 0, base.stride));
    }
    const address = (whole(base) >>> 0) + offset;
    const known = this.cells.get(address);
    if (known !== undefined) return known;
    const value = this.read(code, address);
    this.cells.set(address, value);
    return value;
  }

  private read(code: number, address: number): Value {
    const { graph, memory } = this;
    if (code === CODE.loadInteger || code === CODE.loadByte) {
      this.relyOn(address, 1);
      return code === CODE.loadByte ? memory.getUint8(address) : memory.getInt32(address, true);
    }
    const bytes = code === CODE.loadReal ? 8 : 16;
    const [first, last] = [memory.getFloat64(address, true), memory.getFloat64(address + bytes - 8, true)];
    const isTrivial = (Object.is(first, 0) || first === 1) && Object.is(first, last);
    if (!isTrivial || !this.isSettled(address)) return graph.add(code, [], address);
    this.relyOn(address, bytes);
    return code === CODE.loadReal ? graph.real(first) : graph.each(graph.real(first));
  }

  /** What is stored by group is the path's result. All else is its state, which no other path reads. */
  private store({ code, operand: offset }: Instruction, stack: Value[]): void {
    const value = stack.pop() as Value;
    const base = stack.pop() as Value;
    if (!(base instanceof Strided)) this.cells.set((whole(base) >>> 0) + offset, value);
    else if (value instanceof Node && code === CODE.storeVector)
      this.graph.add(code, [value], new Strided((base.base + offset) >>> 0, base.stride));
    else throw new Untraceable("Only lanes may be stored by group.");
  }
}
