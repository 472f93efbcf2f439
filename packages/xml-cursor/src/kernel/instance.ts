import { KERNEL_HEX } from "./binary.generated.js";

/** What assembly/index.ts exports. */
export interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer };
  prepare(count: number): void;
  countLineEnds(count: number): number;
  countLastLine(count: number): number;
  unescapeRun(from: number, to: number, isAttribute: number): number;
  decodeUtf8(size: number): number;
  forgetNames(): void;
  scan(
    from: number,
    windowOffset: number,
    attributeLimit: number,
    atTopLevel: number,
    keepsText: number,
  ): number;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: KernelExports };
};

/** Node's `Buffer`, or its imitation in Bun and Deno; never a bundler's slow stand-in. */
const NativeBuffer = globalThis.process?.versions?.node ? globalThis.Buffer : undefined;

/** Starts the kernel. Gives `undefined` where WebAssembly or its SIMD is missing or forbidden. */
export function instantiate(
  describeName: (start: number, end: number) => number,
): KernelExports | undefined {
  try {
    const bytes =
      NativeBuffer?.from(KERNEL_HEX, "hex") ??
      Uint8Array.from(KERNEL_HEX.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
    const imports = { host: { describeName } };
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports;
  } catch {
    return undefined;
  }
}

/** Copies strings into the kernel's memory as UTF-16, and back out. */
export class TextPort {
  readonly #units: Uint16Array;
  readonly #buffer: Buffer | undefined;
  #decoder: { decode(units: Uint16Array): string } | undefined = undefined;

  constructor(memory: ArrayBuffer) {
    this.#units = new Uint16Array(memory);
    this.#buffer = NativeBuffer?.from(memory);
  }

  write(text: string, address: number): void {
    if (this.#buffer) {
      this.#buffer.write(text, address, "utf16le");
      return;
    }
    const units = this.#units;
    const first = address >> 1;
    for (let index = 0; index < text.length; index++) units[first + index] = text.charCodeAt(index);
  }

  read(address: number, count: number): string {
    if (this.#buffer) return this.#buffer.toString("utf16le", address, address + 2 * count);
    this.#decoder ??= new TextDecoder("utf-16le", { ignoreBOM: true });
    return this.#decoder.decode(this.#units.subarray(address >> 1, (address >> 1) + count));
  }
}
