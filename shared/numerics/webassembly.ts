export type WithMemory<Exports> = Exports & { readonly memory: { readonly buffer: ArrayBuffer } };

// Node's type definitions leave WebAssembly to the browser's.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

/** Returns what makes copies of a module, each with its own memory. The module is compiled once, when first needed. */
export function webAssembly<Exports>(base64: string): () => WithMemory<Exports> {
  let compiled: object | undefined;
  return () => {
    compiled ??= new WebAssembly.Module(Buffer.from(base64, "base64"));
    return new WebAssembly.Instance(compiled).exports as WithMemory<Exports>;
  };
}
