// Writes a traced path as WebAssembly with no branch in it. Each stage is a loop over groups of paths, so that its
// code is fetched once for many.

import { IMPORTS } from "../rules/emit.ts";
import * as wasm from "../rules/encoding.ts";
import { CODE, VECTOR } from "./decode.ts";
import { type Graph, type Node, Strided } from "./graph.ts";
import { isLoad, isReal, type Schedule } from "./schedule.ts";

/** The groups that go through one stage before the next starts: a power of two. Their rows of state stay in cache. */
export const GROUPS_AT_ONCE = 32;
/** A value that is in memory is read again once this many nodes have not used it, so that it holds no register. */
const KEPT_FOR = 30;

const LANE_BYTES = 16;
/** A stage's two arguments, the address of its group's row of state less that of the first, and its first vector. */
const [GROUP, END, ROW, FIRST_VECTOR] = [0, 1, 2, 3];

/** The lanes of memory that the module needs. */
export const roomFor = ({ shared, rowLength }: Schedule): number => shared.length + GROUPS_AT_ONCE * rowLength;

/**
 * The module's first function works out what all groups share, and the others are the stages. Each stage takes its first
 * group and its end, which lie between two multiples of `GROUPS_AT_ONCE`. `room` is the address of its memory.
 */
export function write(graph: Graph, schedule: Schedule, room: number): Uint8Array {
  const { get, set, integer } = wasm;
  const place = [get(GROUP), integer(GROUPS_AT_ONCE - 1), CODE.and];
  const findRow = [...place, integer(LANE_BYTES * schedule.rowLength), CODE.multiply, set(ROW)].flat();
  const again = [get(GROUP), integer(1), CODE.add, set(GROUP), get(GROUP), get(END), wasm.IS_BELOW].flat();
  const writer = new Writer(graph, schedule, room);
  const functions = [schedule.shared, ...schedule.stages].map((nodes, i) => {
    const { code, vectors } = writer.function(nodes);
    return { name: String(i), vectors, code: i === 0 ? code : wasm.repeat(findRow.concat(code, again)) };
  });
  return wasm.moduleOf(IMPORTS, functions);
}

class Writer {
  private readonly zero: Node;
  private readonly schedule: Schedule;
  private readonly room: number;
  /** By node: the local variable that holds it, and the step at which it was last used. */
  private readonly locals: Int32Array;
  private readonly usedAt: Int32Array;
  /** Steps count the nodes written, over all functions. */
  private step = 0;
  private firstStep = 0;
  private code: number[] = [];
  private vacant: number[] = [];
  private vectors = 0;

  constructor({ nodes, zero }: Graph, schedule: Schedule, room: number) {
    this.zero = zero;
    this.schedule = schedule;
    this.room = room;
    this.locals = new Int32Array(nodes.length);
    this.usedAt = new Int32Array(nodes.length);
  }

  function(nodes: readonly Node[]): Omit<wasm.Exported, "name"> {
    [this.code, this.vacant, this.vectors, this.firstStep] = [[], [], 0, this.step + 1];
    const release = (node: Node) => this.isHeld(node) && this.vacant.push(this.locals[node.id]);
    for (const node of nodes) {
      this.step++;
      this.compute(node);
      this.schedule.eachEndingAt(node, release);
      if (node.code === CODE.storeVector) continue;
      this.put(CODE.set, this.hold(node));
      if (this.schedule.slots[node.id] < 0) continue;
      const offset = this.slot(node);
      this.put(CODE.get, this.locals[node.id]);
      this.access(CODE.storeVector, offset);
    }
    return { code: this.code, vectors: this.vectors };
  }

  /** Leaves a node's value on the stack, from its operands. */
  private compute(node: Node): void {
    const { code, detail, operands } = node;
    if (code === CODE.loadVector || code === CODE.loadReal) this.access(code, this.address(detail));
    else if (isLoad(node)) this.access(CODE.loadEach, this.address((operands[0] as Node).detail));
    else if (code === CODE.storeVector) {
      const offset = this.address(detail);
      this.use(operands[0]);
      this.access(code, offset);
    } else {
      for (const operand of operands) this.use(operand);
      this.put(code, code === CODE.call ? (detail as number) : undefined);
      if (code === CODE.real) this.code.push(...new Uint8Array(Float64Array.of(detail as number).buffer));
      else if (node === this.zero) for (let i = 0; i < LANE_BYTES; i++) this.code.push(0);
      else if (typeof detail === "bigint")
        this.code.push(...new Uint8Array(BigUint64Array.of(detail, detail >> 64n).buffer));
    }
  }

  /** Leaves an operand on the stack, from wherever it is. */
  private use(node: Node | number): void {
    if (typeof node === "number") this.code.push(...wasm.integer(node));
    else if (node === this.zero || isReal(node)) this.compute(node);
    else {
      const hasSlot = this.schedule.slots[node.id] >= 0;
      const isRecent = this.isHeld(node) && this.step - this.usedAt[node.id] < KEPT_FOR;
      const isRead = !isRecent && (hasSlot || isLoad(node));
      if (isRead && hasSlot) this.access(CODE.loadVector, this.slot(node));
      else if (isRead) this.compute(node);
      this.put(isRead ? CODE.tee : CODE.get, this.hold(node));
    }
  }

  private isHeld({ id }: Node): boolean {
    return this.usedAt[id] >= this.firstStep;
  }

  /** The local variable of a node that is used now. */
  private hold(node: Node): number {
    if (!this.isHeld(node)) this.locals[node.id] = this.vacant.pop() ?? FIRST_VECTOR + this.vectors++;
    this.usedAt[node.id] = this.step;
    return this.locals[node.id];
  }

  /** Leaves on the stack the part of an address that depends on the group, and returns the rest. */
  private address(place: Node["detail"]): number {
    if (place instanceof Strided) this.code.push(CODE.get, GROUP, ...wasm.integer(place.stride), CODE.multiply);
    else this.code.push(CODE.integer, 0);
    return place instanceof Strided ? place.base : (place as number);
  }

  /** The same for a node's slot. */
  private slot({ id, varies }: Node): number {
    const { slots, shared } = this.schedule;
    this.code.push(varies ? CODE.get : CODE.integer, varies ? ROW : 0);
    return this.room + LANE_BYTES * (slots[id] + (varies ? shared.length : 0));
  }

  /** A load or a store, which claims no alignment. */
  private access(code: number, offset: number): void {
    this.put(code, 0);
    wasm.pushUnsigned(this.code, offset);
  }

  private put(code: number, operand?: number): void {
    this.code.push(code < VECTOR ? code : 0xfd);
    if (code >= VECTOR) wasm.pushUnsigned(this.code, code - VECTOR);
    if (operand !== undefined) wasm.pushUnsigned(this.code, operand);
  }
}
