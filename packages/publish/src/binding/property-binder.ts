import { misuse } from "../errors.js";
import type { PropDescriptor } from "../publications/descriptor.js";

/** Keeps properties of one type at the same value. */
export class PropertyBinder<T = unknown> {
  readonly #bindings: PropDescriptor<T>[] = [];
  #source: PropDescriptor<T> | undefined;
  #isChanging = false;

  /** The bound properties, in the order in which they were added. */
  get bindings(): readonly PropDescriptor<T>[] {
    return [...this.#bindings];
  }

  /** The property that `updateFromSource` reads. Setting it also binds it. */
  get source(): PropDescriptor<T> | undefined {
    return this.#source;
  }

  set source(descriptor: PropDescriptor<T> | undefined) {
    if (descriptor === undefined) this.#source = undefined;
    else this.addBinding(descriptor, true);
  }

  /** Binds a property, unless it is bound already, and gives its index. Changes no value. */
  addBinding(descriptor: PropDescriptor<T>, isSource = false): number {
    const { name, type, access } = descriptor;
    const bound = this.#bindings[0]?.type ?? type;
    if (!bound.equals(type)) {
      throw misuse("wrong-type", `"${name}" has the type ${type.name}, not ${bound.name}`);
    }
    if (isSource && access === "write") throw misuse("no-access", `"${name}" is write-only`);
    if (isSource) this.#source = descriptor;
    const index = this.#bindings.indexOf(descriptor);
    return index < 0 ? this.#bindings.push(descriptor) - 1 : index;
  }

  /** Unbinds a property, given it or its index, and tells whether it was bound. */
  removeBinding(binding: PropDescriptor<T> | number): boolean {
    const index = typeof binding === "number" ? binding : this.#bindings.indexOf(binding);
    if (this.#bindings[index] === undefined) return false;
    const [removed] = this.#bindings.splice(index, 1);
    if (removed === this.#source) this.#source = undefined;
    return true;
  }

  /** Sets every writable property. A call from inside one of their setters is ignored. */
  change(value: T): void {
    this.#spread(() => value);
  }

  /** Sets the other writable properties to the value of the source, if there is one. */
  updateFromSource(): void {
    const source = this.#source;
    if (source !== undefined) this.#spread(() => source.get(), source);
  }

  #spread(read: () => T, except?: PropDescriptor<T>): void {
    if (this.#isChanging) return;
    this.#isChanging = true;
    try {
      const value = read();
      // A setter may add or remove bindings, so this walks a copy.
      for (const binding of this.bindings) {
        if (binding !== except && binding.access !== "read") binding.set(value);
      }
    } finally {
      this.#isChanging = false;
    }
  }
}
