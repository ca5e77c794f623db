import type { Hook } from "../kernel/formulas/hook.ts";
import * as slot from "../kernel/formulas/slots.ts";
import type { Runtime } from "../runtime.ts";
import { type Emitted, emit } from "./emit.ts";
import { interpreter } from "./interpret.ts";
import type { Program } from "./tree.ts";

// Node's type definitions leave WebAssembly to the browser's.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, (a: number, b: number) => void> };
};

interface FunctionTable {
  /** Returns the length that it had. */
  grow(entries: number): number;
  set(index: number, entry: unknown): void;
}

/** A shocked fund has its study's program, so it takes the module that V8 has already optimised. */
const compiled = new WeakMap<Program, Emitted & { pointCount: number; module: object }>();

/** For each copy of the kernel, the compiled formulas in its table of functions. */
const linked = new WeakMap<object, { binary: Uint8Array; name: string }[]>();

export const linkedTo = ({ kernel }: Runtime) => linked.get(kernel) ?? [];

/** The functions of a module that `moduleOf` wrote, working in the memory of this copy of the kernel. */
export function beside({ kernel }: Runtime, binary: Uint8Array): Record<string, (a: number, b: number) => void> {
  return new WebAssembly.Instance(new WebAssembly.Module(binary), { kernel }).exports;
}

/** Gives a copy of the kernel a program to call. */
export function link(
  { kernel }: Runtime,
  program: Program,
  pointCount: number,
): Omit<Emitted, "binary"> & { hook: Hook } {
  if (!("table" in kernel)) return { hook: interpreter(program, pointCount), constants: [], early: [] };
  let code = compiled.get(program);
  if (code?.pointCount !== pointCount) {
    const emitted = emit(program, pointCount);
    code = { ...emitted, pointCount, module: new WebAssembly.Module(emitted.binary) };
    compiled.set(program, code);
  }
  const table = kernel.table as FunctionTable;
  const first = table.grow(slot.RULES);
  const { exports } = new WebAssembly.Instance(code.module, { kernel });
  const entries = linked.get(kernel) ?? [];
  linked.set(kernel, entries);
  for (const [step, entry] of Object.entries(exports)) {
    table.set(first + Number(step), entry);
    entries[first + Number(step)] = { binary: code.binary, name: step };
  }
  // Across this border a function is its place in the table.
  return { hook: first as unknown as Hook, constants: code.constants, early: code.early };
}
