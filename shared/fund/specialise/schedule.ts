// Cuts a traced path into stages, and finds a place in memory for what one stage hands to another.

import { CODE, VECTOR } from "./decode.ts";
import { type Graph, Node } from "./graph.ts";

/** A longer stage would not stay in the processor's cache of decoded instructions. */
const LONGEST_STAGE = 1000;

/** It takes one instruction, so it is read where it is needed. */
export const isLoad = ({ code, operands }: Node): boolean =>
  code === CODE.loadVector || (code === CODE.each && (operands[0] as Node).code === CODE.loadReal);
export const isReal = ({ code }: Node): boolean => code < VECTOR && code !== CODE.call;

/** The nodes that no result needs are left out. */
export class Schedule {
  /** What is the same for every group of paths, and so is worked out once. */
  readonly shared: Node[] = [];
  /** What is worked out for each group: a year in each stage, or a part of a long year. */
  readonly stages: Node[][] = [];
  /** By node: the last node that reads it, or 0. */
  readonly lastUse: Int32Array;
  /** By node: its place among the shared values or in its group's row of state, or −1 if it needs none. */
  readonly slots: Int32Array;
  rowLength = 0;

  /** `yearEnds` gives the length that the graph had after each year. */
  constructor({ nodes, zero }: Graph, yearEnds: readonly number[]) {
    const lastUse = new Int32Array(nodes.length);
    this.lastUse = lastUse;
    this.slots = new Int32Array(nodes.length).fill(-1);
    const isNeeded = ({ id, code }: Node) => lastUse[id] > 0 || code === CODE.storeVector;
    for (let id = nodes.length - 1; id >= 0; id--) {
      if (!isNeeded(nodes[id])) continue;
      for (const operand of nodes[id].operands) if (operand instanceof Node) lastUse[operand.id] ||= id;
    }

    for (const [year, end] of yearEnds.entries()) {
      const varying: Node[] = [];
      for (const node of nodes.slice(yearEnds[year - 1] ?? 0, end)) {
        if (!isNeeded(node) || node === zero || isLoad(node) || isReal(node)) continue;
        if (node.varies) varying.push(node);
        else this.slots[node.id] = this.shared.push(node) - 1;
      }
      const length = Math.ceil(varying.length / Math.ceil(varying.length / LONGEST_STAGE));
      for (let first = 0; first < varying.length; first += length)
        this.stages.push(varying.slice(first, first + length));
    }
    this.placeState();
  }

  /** A value that outlives its stage takes a slot, and leaves it once it has been read for the last time. */
  private placeState(): void {
    const { lastUse, slots } = this;
    const vacant: number[] = [];
    const leave = ({ id, varies }: Node) => varies && slots[id] >= 0 && vacant.push(slots[id]);
    for (const stage of this.stages) {
      const last = stage[stage.length - 1].id;
      for (const node of stage) {
        this.eachEndingAt(node, leave);
        if (lastUse[node.id] > last) slots[node.id] = vacant.pop() ?? this.rowLength++;
      }
    }
  }

  /** Visits, once each, the operands that no later node reads. */
  eachEndingAt({ id, operands }: Node, visit: (operand: Node) => void): void {
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      if (operand instanceof Node && this.lastUse[operand.id] === id && operands.indexOf(operand) === i) visit(operand);
    }
  }
}
