import { definePublications } from "../src/index.js";

/** A plain class with these publications. */
export function classWith(definitions) {
  return definePublications(class Sample {}, definitions);
}

export function make(Class, values = {}) {
  return Object.assign(new Class(), values);
}

/** The error that `action` throws. */
export function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}
