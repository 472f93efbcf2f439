/** A step's answer: go on and collect a `K`, or finish with a `Z`. */
export type StepResult<K, Z> =
  { readonly done: false; readonly value: K } | { readonly done: true; readonly value: Z };

/** Decides, for each char in turn, with `cont` or `stop`. */
export type Step<K, Z> = (char: string) => StepResult<K, Z>;

/** Takes what a scanner collects. An array is one. */
export interface Appender<K> {
  push(item: K): unknown;
}

/** Goes on to the next char, collecting `value`. */
export function cont<K = undefined>(value?: K): StepResult<K, never> {
  return { done: false, value: value as K };
}

/** Finishes at this char, with `value`. */
export function stop<Z = undefined>(value?: Z): StepResult<never, Z> {
  return { done: true, value: value as Z };
}
