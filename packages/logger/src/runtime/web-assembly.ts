import { bytesOfBase64 } from "./bytes.js";

export interface WasmMemory {
  readonly buffer: ArrayBuffer;
}

declare const WebAssembly: {
  Memory: new (limits: object) => WasmMemory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: object };
};

// Both throw where the runtime refuses WebAssembly.

/** It never grows, so that views of it last. */
export function wasmMemory(bytes: number): WasmMemory {
  const pages = Math.ceil(bytes / 65_536);
  return new WebAssembly.Memory({ initial: pages, maximum: pages });
}

export function instantiate<Routines>(base64: string, imports: object): Routines {
  const module = new WebAssembly.Module(bytesOfBase64(base64));
  return { ...new WebAssembly.Instance(module, imports).exports } as Routines;
}
