import type { Random } from "@scan/testkit";
import { type Element, parseDocument } from "@scan/xml-dom";
import { serialize } from "@scan/xml-writer";

const ODD_VALUES = ["", "x y", "-1", "1.5", "1e3", "true", "2024-02-30", "x".repeat(600)];

function spoil(value: string, random: Random): string {
  return random.pick([...ODD_VALUES, `${value}x`, `${value}0`, `-${value}`, value.slice(1)]);
}

/** Each changes the tree at an element below the root. */
const CHANGES: Readonly<Record<string, (element: Element, random: Random) => void>> = {
  dropped: (element) => element.remove(),
  doubled: (element) => element.after(element.cloneNode(true)),
  moved(element, random) {
    const parent = element.parentElement as Element;
    const sibling = random.pick([...parent.children, parent]);
    if (sibling === element || sibling.parentElement === null) parent.append(element);
    else sibling.before(element);
  },
  "with its text spoiled"(element, random) {
    if (element.children.length > 0) element.prepend("x");
    else element.textContent = spoil(element.textContent ?? "", random);
  },
  "with an attribute spoiled"(element, random) {
    const attributes = [...element.attributes].filter(({ name }) => !name.startsWith("xmlns"));
    if (attributes.length === 0) element.setAttribute("unheard-of", "1");
    else if (random.chance(0.3)) element.removeAttributeNode(random.pick(attributes));
    else {
      const attribute = random.pick(attributes);
      attribute.value = spoil(attribute.value, random);
    }
  },
};

/** The document with one random change, and words for it. */
export function changeDocument(bytes: Uint8Array, random: Random): { text: string; what: string } {
  const document = parseDocument(bytes);
  const elements = [...document.getElementsByTagName("*")];
  const index = random.int(1, elements.length - 1);
  const [how, change] = random.pick(Object.entries(CHANGES));
  change(elements[index], random);
  return {
    text: serialize(document.documentElement as Element),
    what: `element ${index}, "${elements[index].tagName}", ${how}`,
  };
}
