import { type ElementChoice, refuseOption } from "./options.js";

/** Where an element or attribute is, for the options that choose by name or path. */
export interface Place {
  readonly name: string;
  readonly path: string;
  readonly parent: Place | undefined;
}

export type PlaceTest = (place: Place) => boolean;

/** The slashes in the namespace of `{uri}name` do not separate steps. */
const STEP = /(?:\{[^}]*\})?[^/]+/g;
const PATH = /^\/{0,2}(?:(?:\{[^}]*\})?[^/{}[\]@|\s]+(?:\/(?!$)|$))+$/;

export function placeIn(parent: Place | undefined, name: string): Place {
  return { name, path: `${parent?.path ?? ""}/${name}`, parent };
}

function pathTest(path: string): PlaceTest {
  const steps = (path.match(STEP) as string[]).reverse();
  const isAbsolute = path[0] === "/" && path[1] !== "/";
  return (last) => {
    let place: Place | undefined = last;
    for (const step of steps) {
      if (place === undefined || (step !== place.name && step !== "*")) return false;
      place = place.parent;
    }
    return !isAbsolute || place === undefined;
  };
}

/** The test that an option stands for, or `undefined` if it chooses nothing. */
export function placeTest(option: string, choice: ElementChoice = false): PlaceTest | undefined {
  if (typeof choice === "boolean") return choice ? () => true : undefined;
  if (typeof choice === "function") return ({ name, path }) => choice(name, path);
  const isPath = (path: string): boolean => typeof path === "string" && PATH.test(path);
  if (!Array.isArray(choice) || !choice.every(isPath)) {
    refuseOption(option, 'true, a function, or a list such as ["item", "/feed/*/link"]');
  }
  const tests = choice.map(pathTest);
  return (place) => tests.some((test) => test(place));
}
