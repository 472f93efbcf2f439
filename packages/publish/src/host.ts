/** Its constructor gives back its argument, so a subclass's private fields land on that object. */
export class Host {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this is what the class is for
    return object;
  }
}
