import type { PropOptions } from "./options.js";
import type { Class, Codec, Flows, PropType, ShapeType } from "./prop-type.js";

/** The values of a type, as in `type Line = Infer<typeof Line>`. */
export type Infer<Type> =
  Type extends PropType<infer T> ? T : Type extends Codec<infer T> ? T : never;

/** `nil: true` adds null to the values, except in a list whose items may be nil instead. */
export type Nillable<T> = [NonNullable<T>] extends [readonly (infer Item)[]]
  ? [Extract<Item, null | undefined>] extends [never]
    ? T | null
    : T
  : T | null;

/** The values of a property that is given as a type, or as a type with options. */
export type ValueOf<Property> = Property extends { readonly type: infer Type }
  ? Property extends { readonly nil: true }
    ? Nillable<Infer<Type>>
    : Infer<Type>
  : Infer<Property>;

/** Holds the options of a property to those that exist, and its default to its type. */
export type KnownOptions<Property> = Property extends { readonly type: infer Type }
  ? {
      readonly [Key in Exclude<keyof Property, keyof PropOptions | "type">]: never;
    } & (Property extends { readonly default: infer Value } ? Flows<Value, Infer<Type>> : unknown)
  : unknown;

/** Makes one object type of an intersection, which editors then show in full. */
type Flat<T> = { [Key in keyof T]: T[Key] } & {};

type OptionalKeys<Properties> = {
  [Key in keyof Properties]: undefined extends ValueOf<Properties[Key]> ? Key : never;
}[keyof Properties];

/** The objects of a shape. A property that may be `undefined` may be left out. */
export type ObjectOf<Properties> = Flat<
  { [Key in Exclude<keyof Properties, OptionalKeys<Properties>>]: ValueOf<Properties[Key]> } & {
    [Key in OptionalKeys<Properties>]?: ValueOf<Properties[Key]>;
  }
>;

type Tagged<Key, Target> =
  Target extends Class<infer T>
    ? T
    : Target extends ShapeType<infer T>
      ? Flat<{ $type: Key } & T>
      : { $type: Key; value: Infer<Target> };

type TargetOf<Choice> = Choice extends () => infer Target
  ? Target
  : Choice extends { readonly class: infer Find }
    ? TargetOf<Find>
    : Choice extends { readonly type: infer Type }
      ? TargetOf<Type>
      : Choice;

/** The values of `t.oneOf`: instances of its classes, and plain objects that name their choice. */
export type Chosen<Choices> = {
  [Key in keyof Choices]: Tagged<`${Key & (string | number)}`, TargetOf<Choices[Key]>>;
}[keyof Choices];

/** An item of `t.mixed`: text, one of its choices, or markup that none of them takes. */
export type MixedItem<Choices> = string | Chosen<Choices> | { $type: "#xml"; value: string };
