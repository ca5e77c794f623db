// Puts a traced path in a good order, cuts it into stages, and finds a place in memory for what one stage hands to another.

import { CODE, VECTOR } from "./decode.ts";
import { type Graph, Node } from "./graph.ts";

/** Nodes in a stage. It must stay in the processor's cache of decoded instructions. */
const STAGE_LENGTH = 300;
/** A rough processor: how far it looks ahead for work, the operations that it starts in a cycle, and the cycles that they take. */
const [LOOK_AHEAD, STARTED_A_CYCLE] = [250, 2];
const cyclesOf = ({ code }: Node): number => (code === CODE.divideLanes ? 13 : code === CODE.multiplyLanes ? 3 : 2);

/** It takes one instruction, so it is read where it is needed. */
export const isLoad = ({ code, operands }: Node): boolean =>
  code === CODE.loadVector || (code === CODE.each && (operands[0] as Node).code === CODE.loadReal);
export const isReal = ({ code }: Node): boolean => code < VECTOR && code !== CODE.call;

/** The nodes that some result needs, in their order. */
function needed(nodes: readonly Node[]): Node[] {
  const isRead = new Uint8Array(nodes.length);
  const found: Node[] = [];
  for (let id = nodes.length - 1; id >= 0; id--) {
    if (!isRead[id] && nodes[id].code !== CODE.storeVector) continue;
    found.push(nodes[id]);
    for (const operand of nodes[id].operands) if (operand instanceof Node) isRead[operand.id] = 1;
  }
  return found.reverse();
}

/**
 * Profit sharing is one long chain, in which each step waits for the last. This fills the waits with later work that is
 * ready, such as next year's bonds. Each node keeps its operands, so no rounding changes.
 */
function interleaved(nodes: readonly Node[], byId: readonly Node[]): Node[] {
  const ids = byId.length;
  /** By node: its operands that have not been started, the cycle by which the others are done, and the nodes that read it. */
  const [missing, readyAt] = [new Uint8Array(ids), new Int32Array(ids)];
  const readers: Node[][] = new Array(ids);
  for (const node of nodes) {
    readers[node.id] = [];
    for (const operand of node.operands)
      if (operand instanceof Node && readers[operand.id]?.push(node)) missing[node.id]++;
  }

  const order: Node[] = [];
  const waiting: number[] = [];
  for (let cycle = 0, next = 0; order.length < nodes.length; cycle++) {
    while (waiting.length < LOOK_AHEAD && next < nodes.length) waiting.push(nodes[next++].id);
    for (let i = 0, started = 0; i < waiting.length && started < STARTED_A_CYCLE; i++) {
      if (missing[waiting[i]] > 0 || readyAt[waiting[i]] > cycle) continue;
      const node = byId[waiting.splice(i--, 1)[0]];
      for (const { id } of readers[node.id]) {
        missing[id]--;
        readyAt[id] = Math.max(readyAt[id], cycle + cyclesOf(node));
      }
      order.push(node);
      started++;
    }
  }
  return order;
}

export class Schedule {
  /** What is the same for every group of paths, and so is worked out once. */
  readonly shared: readonly Node[];
  /** What is worked out for each group. */
  readonly stages: Node[][] = [];
  /** By node: its place among the shared values or in its group's row of state, or −1 if it needs none. */
  readonly slots: Int32Array;
  rowLength = 0;
  /** By node: the last node that reads it. */
  private readonly lastReader: Int32Array;

  constructor({ nodes, zero }: Graph) {
    const workedOut = needed(nodes).filter((node) => node !== zero && !isLoad(node) && !isReal(node));
    this.shared = workedOut.filter(({ varies }) => !varies);
    const order = interleaved(
      workedOut.filter(({ varies }) => varies),
      nodes,
    );
    for (let first = 0; first < order.length; first += STAGE_LENGTH)
      this.stages.push(order.slice(first, first + STAGE_LENGTH));

    this.slots = new Int32Array(nodes.length).fill(-1);
    for (const [slot, { id }] of this.shared.entries()) this.slots[id] = slot;
    this.lastReader = new Int32Array(nodes.length);
    const lastStage = new Int32Array(nodes.length);
    for (const [i, stage] of [this.shared, ...this.stages].entries())
      for (const node of stage)
        for (const operand of node.operands) {
          if (!(operand instanceof Node)) continue;
          this.lastReader[operand.id] = node.id;
          lastStage[operand.id] = i - 1;
        }
    this.placeState(lastStage);
  }

  /** A value that outlives its stage takes a slot, and leaves it once it has been read for the last time. */
  private placeState(lastStage: Int32Array): void {
    const { slots } = this;
    const vacant: number[] = [];
    const leave = ({ id, varies }: Node) => varies && slots[id] >= 0 && vacant.push(slots[id]);
    for (const [i, stage] of this.stages.entries())
      for (const node of stage) {
        this.eachEndingAt(node, leave);
        if (lastStage[node.id] > i) slots[node.id] = vacant.pop() ?? this.rowLength++;
      }
  }

  /** Visits, once each, the operands that no later node reads. */
  eachEndingAt({ id, operands }: Node, visit: (operand: Node) => void): void {
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      if (operand instanceof Node && this.lastReader[operand.id] === id && operands.indexOf(operand) === i)
        visit(operand);
    }
  }
}
