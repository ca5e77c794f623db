// The little of WebAssembly's binary format that compiled formulas need, and a kernel specialised for one fund.

export type Bytes = readonly number[];

/** A whole number from 0, seven bits to a byte (LEB128). */
export function pushUnsigned(bytes: number[], value: number): Bytes {
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) bytes.push(0x80 | (rest & 0x7f));
  bytes.push(rest);
  return bytes;
}

const unsigned = (value: number): Bytes => pushUnsigned([], value);

/** The same where a sign is expected, which takes the top bit of the last byte. */
function signed(value: number): Bytes {
  return value < 0x40 ? [value] : [0x80 | (value % 0x80), ...signed(Math.floor(value / 0x80))];
}

const simd = (opcode: number): Bytes => [0xfd, ...unsigned(opcode)];

export const I32 = 0x7f;
export const V128 = 0x7b;

/** Instructions on two paths at a time. A comparison gives a mask: all ones where it holds, and zeros elsewhere. */
export const OP = {
  equal: simd(0x47),
  unequal: simd(0x48),
  less: simd(0x49),
  greater: simd(0x4a),
  atMost: simd(0x4b),
  atLeast: simd(0x4c),
  not: simd(0x4d),
  and: simd(0x4e),
  andNot: simd(0x4f),
  or: simd(0x50),
  /** Takes a, b and a mask: a where the mask is set, and b elsewhere. */
  select: simd(0x52),
  anyTrue: simd(0x53),
  abs: simd(0xec),
  negate: simd(0xed),
  sqrt: simd(0xef),
  add: simd(0xf0),
  subtract: simd(0xf1),
  multiply: simd(0xf2),
  divide: simd(0xf3),
  min: simd(0xf6),
  max: simd(0xf7),
} as const;

export const get = (local: number): Bytes => [0x20, ...unsigned(local)];
export const set = (local: number): Bytes => [0x21, ...unsigned(local)];
export const load = (offset: number): Bytes => [...simd(0x00), 4, ...unsigned(offset)];
export const store = (offset: number): Bytes => [...simd(0x0b), 4, ...unsigned(offset)];
export const integer = (value: number): Bytes => [0x41, ...signed(value)];
export const call = (index: number): Bytes => [0x10, ...unsigned(index)];
export const ADD_INTEGERS: Bytes = [0x6a];
export const IS_BELOW: Bytes = [0x49];
/** Runs `body` if the top of the stack is not 0. */
export const when = (body: Bytes): Bytes => [0x04, 0x40, ...body, 0x0b];
/** Runs `body` again for as long as it leaves something other than 0 on the stack. */
export const repeat = (body: Bytes): Bytes => [0x03, 0x40].concat(body, 0x0d, 0, 0x0b);

const sized = (bytes: Bytes): Bytes => unsigned(bytes.length).concat(bytes);
const list = (entries: readonly Bytes[]): Bytes => unsigned(entries.length).concat(...entries);
const section = (id: number, entries: readonly Bytes[]): Bytes => [id].concat(sized(list(entries)));
const text = (name: string): Bytes => sized([...name].map((letter) => letter.charCodeAt(0)));

export interface Import {
  readonly name: string;
  readonly parameters: Bytes;
}

/** A function of two addresses. Its locals are one more address, then vectors. */
export interface Exported {
  readonly name: string;
  readonly vectors: number;
  readonly code: Bytes;
}

/** A module that imports, from `kernel`, its memory and some functions that each return a vector. */
export function moduleOf(imports: readonly Import[], functions: readonly Exported[]): Uint8Array {
  const fromKernel = (name: string, what: Bytes): Bytes => [...text("kernel"), ...text(name), ...what];
  const types = [[0x60, 2, I32, I32, 0], ...imports.map(({ parameters }) => [0x60, ...sized(parameters), 1, V128])];
  const imported = [fromKernel("memory", [2, 0, 0]), ...imports.map(({ name }, i) => fromKernel(name, [0, i + 1]))];
  const declared = functions.map(() => [0]);
  const exported = functions.map(({ name }, i) => [...text(name), 0, ...unsigned(imports.length + i)]);
  const bodies = functions.map(({ vectors, code }) => sized([2, 1, I32].concat(unsigned(vectors), V128, code, 0x0b)));
  const sections = [section(1, types), section(2, imported), section(3, declared), section(7, exported)];
  return new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(...sections, section(10, bodies)));
}
