import { randomWords, type Stream, toUniform } from "./random.ts";
import { BASE64 } from "./sobol.generated.ts";
import { webAssembly } from "./webassembly.ts";

const instantiate = webAssembly<{
  allocate(bytes: number): number;
  toNormals(centred: number, count: number, normals: number, tails: number): void;
}>(BASE64);

/** Returns what gives the first `count` standard normals of a stream, or one more. Each call overwrites the last's. */
export function pseudoNormals(count: number): (stream: Stream) => Float64Array {
  const loops = instantiate();
  const even = count + (count % 2);
  const [from, to, tails] = [0, 1, 2].map(() => loops.allocate(8 * even + 16));
  const [centred, normals] = [from, to].map((address) => new Float64Array(loops.memory.buffer, address, even));
  return (stream) => {
    const words = randomWords(stream, even);
    for (let i = 0; i < even; i++) centred[i] = toUniform(words[i]) - 0.5;
    loops.toNormals(from, even, to, tails);
    return normals;
  };
}
