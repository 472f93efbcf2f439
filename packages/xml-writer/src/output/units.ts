// V8 has a dozen kinds of string: narrow, wide, sliced, joined and so on. Once `text.charCodeAt` or
// `text.length` has met five kinds, it is looked up anew each time, and writing is half as fast.

/** As `text.charCodeAt(index)`, but equally quick on every kind of string. */
export const unitAt: (text: string, index: number) => number = /* @__PURE__ */ (() =>
  Function.prototype.call.bind(String.prototype.charCodeAt))();

/** As `text.length`. The sum costs nothing, and tells the compiler that this is a string. */
// biome-ignore lint/style/useTemplate: a template would call a conversion.
export const lengthOf = (text: string): number => ("" + text).length;
