// `lanes.ts` for WebAssembly, in AssemblyScript: a `Lane` is two paths in one 128-bit register.
// Its + − × ÷ come from `vector.as.ts`.

export type Lane = v128;
export type Real = f64;
export type Int = i32;

@inline export const LANES: Int = 2;
export const ZERO: Lane = f64x2(0, 0);
// An address: the build turns each use of it into a load.
export const ONE: usize = memory.data<f64>([1, 1], 16);

/** A bare run of memory, without a header or bounds checks. */
class Buffer<T> {
  @inline @operator("[]") get(index: Int): T {
    return load<T>(changetype<usize>(this) + <usize>index * sizeof<T>());
  }
  @inline @operator("[]=") set(index: Int, value: T): void {
    store<T>(changetype<usize>(this) + <usize>index * sizeof<T>(), value);
  }
}

export type Lanes = Buffer<Lane>;
export type Reals = Buffer<Real>;
export type Ints = Buffer<Int>;
export type Table<T> = Buffer<T>;

export function heapEnd(): Int { return <Int>heap.alloc(0); }

/** Frees all that was allocated since `heapEnd` gave this address, and sets it to zero. */
export function freeSince(mark: Int): void {
  memory.fill(<usize>mark, 0, heap.alloc(0) - <usize>mark);
  heap.reset();
  const first = heap.alloc(0);
  heap.realloc(first, <usize>mark - first);
}

// Nothing else is ever freed, so fresh memory is zero.
export function newLanes(length: Int): Lanes { return changetype<Lanes>(heap.alloc(<usize>length * sizeof<Lane>())); }
export function newReals(length: Int): Reals { return changetype<Reals>(heap.alloc(<usize>length * sizeof<Real>())); }
/** The build turns each `realsOf([…])` into the address of those numbers, as a value of this type. */
export type realsOf = Reals;
export function newTable<T>(length: Int): Table<T> { return changetype<Table<T>>(heap.alloc(<usize>length * sizeof<T>())); }
export function newInts(length: Int): Ints { return changetype<Ints>(heap.alloc(<usize>length * sizeof<Int>())); }

export function slice(array: Lanes, index: Int): Lanes { return changetype<Lanes>(changetype<usize>(array) + <usize>index * sizeof<Lane>()); }

export function each(value: Real): Lane { return f64x2.splat(value); }
export function min(a: Lane, b: Lane): Lane { return f64x2.pmin(a, b); }
export function max(a: Lane, b: Lane): Lane { return f64x2.pmax(a, b); }
export function abs(x: Lane): Lane { return f64x2.abs(x); }
export function positive(x: Lane): Lane { return max(x, ZERO); }
export function clamp(x: Lane, low: Lane, high: Lane): Lane { return min(max(x, low), high); }

export function ratio(numerator: Lane, denominator: Lane): Lane {
  return v128.and(numerator / denominator, f64x2.ne(denominator, ZERO));
}
