import { KERNEL_HEX, STRINGS_HEX } from "./binary.generated.js";

/**
 * What assembly/index.ts exports. The engine turns booleans into 0 and 1, but not back.
 * @external
 */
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

/**
 * What assembly/host.ts declares.
 * @external
 */
export interface KernelHost {
  describeName(start: number, end: number): number;
  describePrefix(head: number): number;
}

/** Makes a string of the bytes between two addresses. */
export type Slicer = (from: number, to: number) => string;

/** @external */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array, options: object) => object;
  Instance: new (module: object, imports: object) => { exports: object };
};

/** In Node, a loop of ours would add a tenth to the time that starting takes. */
function bytesOf(hex: string): Uint8Array {
  return (
    globalThis.Buffer?.from(hex, "hex") ??
    Uint8Array.from(hex.match(/../g) as string[], (pair) => Number.parseInt(pair, 16))
  );
}

/** Gives `undefined` where WebAssembly is forbidden, or lacks what the module needs. */
function instantiate<Exports>(hex: string, imports: object): Exports | undefined {
  try {
    const module = new WebAssembly.Module(bytesOf(hex), { builtins: ["js-string"] });
    return new WebAssembly.Instance(module, imports).exports as Exports;
  } catch {
    return undefined;
  }
}

export function startKernel(host: KernelHost): KernelExports | undefined {
  return instantiate(KERNEL_HEX, { host });
}

/** Starts assembly/strings.wat on the kernel's memory. */
export function startUtf16Slicer(kernel: KernelExports): Slicer | undefined {
  return instantiate<{ slice: Slicer }>(STRINGS_HEX, { kernel })?.slice;
}
