import { KERNEL_TEXT } from "./binary.generated.js";
import { textToBytes } from "./embedding.js";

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

/** Starts the kernel. Gives `undefined` where WebAssembly or its SIMD is missing or forbidden. */
export function instantiate(host: KernelHost): KernelExports | undefined {
  try {
    const bytes = textToBytes(KERNEL_TEXT);
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), { host }).exports;
  } catch {
    return undefined;
  }
}
