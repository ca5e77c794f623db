// Reads the functions of a WebAssembly module: the kernel, or a study's compiled formulas.

/** An instruction on vectors has the code `VECTOR + n`. So do the few that follow the prefix 0xfc, from `SATURATING`. */
export const VECTOR = 0x100;
export const SATURATING = 0x200;

/** The codes that this folder names. */
export const CODE = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  branch: 0x0c,
  branchIf: 0x0d,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  select: 0x1b,
  get: 0x20,
  set: 0x21,
  tee: 0x22,
  loadInteger: 0x28,
  loadReal: 0x2b,
  loadByte: 0x2d,
  storeInteger: 0x36,
  storeReal: 0x39,
  integer: 0x41,
  longInteger: 0x42,
  real: 0x44,
  isZero: 0x45,
  add: 0x6a,
  subtract: 0x6b,
  multiply: 0x6c,
  and: 0x71,
  shiftLeft: 0x74,
  multiplyLong: 0x7e,
  multiplyReals: 0xa2,
  lengthen: 0xac,
  toReal: 0xb7,
  truncate: SATURATING + 0x02,
  loadVector: VECTOR + 0x00,
  loadEach: VECTOR + 0x0a,
  storeVector: VECTOR + 0x0b,
  vector: VECTOR + 0x0c,
  eachLong: VECTOR + 0x12,
  each: VECTOR + 0x14,
  unequalLanes: VECTOR + 0x48,
  andLanes: VECTOR + 0x4e,
  anyTrue: VECTOR + 0x53,
  addLanes: VECTOR + 0xf0,
  subtractLanes: VECTOR + 0xf1,
  multiplyLanes: VECTOR + 0xf2,
  divideLanes: VECTOR + 0xf3,
  min: VECTOR + 0xf6,
  max: VECTOR + 0xf7,
} as const;

export interface Instruction {
  readonly code: number;
  /** An index, an offset or a constant. For a block, the number of values that it leaves. */
  operand: number;
  /** A constant of 64 or 128 bits. */
  bits?: bigint;
  /** For a block: where its `else` stands, or its `end` if it has none, and where its `end` stands. */
  otherwise: number;
  end: number;
}

export interface Body {
  readonly parameters: number;
  /** The type of each local variable that follows the parameters. */
  readonly locals: readonly number[];
  readonly instructions: readonly Instruction[];
}

class Reader {
  at: number;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array, at: number) {
    this.bytes = bytes;
    this.at = at;
  }

  byte(): number {
    return this.bytes[this.at++];
  }

  /** Seven bits to a byte (LEB128). */
  whole(signed = false): number {
    let [value, weight, byte] = [0, 1, 0x80];
    for (; byte & 0x80; weight *= 0x80) {
      byte = this.byte();
      value += (byte & 0x7f) * weight;
    }
    return signed && byte & 0x40 ? value - weight : value;
  }

  long(): bigint {
    let [value, bits, byte] = [0n, 0, 0x80];
    for (; byte & 0x80; bits += 7) {
      byte = this.byte();
      value |= BigInt(byte & 0x7f) << BigInt(bits);
    }
    return BigInt.asIntN(bits, value);
  }

  next(length: number): DataView {
    this.at += length;
    return new DataView(this.bytes.buffer, this.bytes.byteOffset + this.at - length, length);
  }

  text(): string {
    return String.fromCharCode(...this.list(() => this.byte()));
  }

  list<T>(entry: () => T): T[] {
    return Array.from({ length: this.whole() }, entry);
  }
}

const within = (code: number, first: number, last: number): boolean => first <= code && code <= last;

function readInstruction(reader: Reader): Instruction {
  const first = reader.byte();
  const code = first === 0xfd ? VECTOR + reader.whole() : first === 0xfc ? SATURATING + reader.whole() : first;
  const instruction: Instruction = { code, operand: 0, bits: undefined, otherwise: 0, end: 0 };
  if (within(code, CODE.get, 0x24) || code === CODE.branch || code === CODE.branchIf || code === CODE.call) {
    instruction.operand = reader.whole();
  } else if (
    within(code, CODE.loadInteger, 0x3e) ||
    within(code, VECTOR, CODE.storeVector) ||
    code === CODE.callIndirect
  ) {
    // The alignment of a load or a store, then its offset. An indirect call has a type, then a table.
    reader.whole();
    instruction.operand = reader.whole();
  } else if (within(code, CODE.block, CODE.if)) instruction.operand = Number(reader.byte() !== 0x40);
  else if (code === CODE.integer) instruction.operand = reader.whole(true);
  else if (code === CODE.longInteger) instruction.bits = reader.long();
  else if (code === CODE.real) instruction.operand = reader.next(8).getFloat64(0, true);
  else if (code === CODE.vector) {
    const lanes = reader.next(16);
    instruction.bits = lanes.getBigUint64(0, true) | (lanes.getBigUint64(8, true) << 64n);
  }
  return instruction;
}

/** An instruction that the kernel's year never had may be misread. Tracing then stops at its unknown code. */
function readBody(reader: Reader, parameters: number): Body {
  const end = reader.whole() + reader.at;
  const locals = reader.list(() => new Array<number>(reader.whole()).fill(reader.byte())).flat();
  const instructions: Instruction[] = [];
  const open: Instruction[] = [];
  while (reader.at < end) {
    const instruction = readInstruction(reader);
    const block = open.at(-1);
    if (within(instruction.code, CODE.block, CODE.if)) open.push(instruction);
    else if (block && instruction.code === CODE.else) block.otherwise = instructions.length;
    else if (block && instruction.code === CODE.end) {
      block.end = instructions.length;
      block.otherwise ||= block.end;
      open.pop();
    }
    instructions.push(instruction);
  }
  return { parameters, locals, instructions };
}

const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };

export class Module {
  /** The names of the functions that it imports, which take the first indices. */
  readonly imports: readonly string[];
  readonly exports: ReadonlyMap<string, number>;
  private readonly bodies: (() => Body)[];

  constructor(binary: Uint8Array) {
    const starts = new Map<number, number>();
    for (const reader = new Reader(binary, 8); reader.at < binary.length; ) {
      const [id, length] = [reader.byte(), reader.whole()];
      starts.set(id, reader.at);
      reader.at += length;
    }
    const section = <T>(id: number, entry: (reader: Reader) => T): T[] => {
      const reader = new Reader(binary, starts.get(id) ?? 0);
      return starts.has(id) ? reader.list(() => entry(reader)) : [];
    };

    const parameters = section(SECTION.types, (reader) => {
      reader.byte();
      const [taken] = [reader.text(), reader.text()];
      return taken.length;
    });
    this.imports = section(SECTION.imports, (reader) => {
      const [, name, kind] = [reader.text(), reader.text(), reader.byte(), reader.whole()];
      // The one import that is no function is the memory, whose least size follows.
      if (kind !== 0) reader.whole();
      return kind === 0 ? [name] : [];
    }).flat();
    const exports = section(SECTION.exports, (reader) => [reader.text(), reader.byte(), reader.whole()] as const);
    this.exports = new Map(exports.map(([name, , index]) => [name, index]));
    const types = section(SECTION.functions, (reader) => reader.whole());
    const places = section(SECTION.code, (reader) => {
      const { at } = reader;
      reader.next(reader.whole());
      return at;
    });
    this.bodies = places.map((at, i) => {
      let body: Body | undefined;
      return () => (body ??= readBody(new Reader(binary, at), parameters[types[i]]));
    });
  }

  body(index: number): Body {
    return this.bodies[index - this.imports.length]();
  }
}
