import { KERNEL_HEX } from "./binary.generated.js";

/** What assembly/index.ts exports. The engine turns booleans into 0 and 1, but not back. */
export interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer };
  loadText(from: number, end: number): number;
  offsetOf(address: number): number;
  addressOf(offset: number): number;
  holdsByte(from: number, to: number, byte: number): number;
  countLineEnds(end: number): number;
  countLastLine(end: number): number;
  unescapeValue(from: number, to: number, isAttribute: number): number;
  toUtf16(from: number, to: number): number;
  forgetNames(): void;
  scan(
    from: number,
    to: number,
    loadedFrom: number,
    attributeLimit: number,
    openCount: number,
    keepsText: number,
    scopeId: number,
    isVersion11: number,
    isEncoded: number,
  ): number;
}

/** What assembly/host.ts declares. */
export interface KernelHost {
  describeName(start: number, end: number): number;
  isSettled(head: number): boolean;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: KernelExports };
};

const { versions } = globalThis.process ?? {};

/** Node's own `Buffer`. Bun and Deno imitate it, and bundlers have a slow stand-in. */
export const NodeBuffer: typeof Buffer | undefined =
  versions?.node && !versions.bun && !versions.deno ? globalThis.Buffer : undefined;

/** Starts the kernel. Gives `undefined` where WebAssembly or its SIMD is missing or forbidden. */
export function instantiate(host: KernelHost): KernelExports | undefined {
  try {
    const bytes =
      NodeBuffer?.from(KERNEL_HEX, "hex") ??
      Uint8Array.from(KERNEL_HEX.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), { host }).exports;
  } catch {
    return undefined;
  }
}
