const NAMES = ["a", "b", "item", "p:c", "é", "x-y.z"];
const WORDS = ["007", "1.50", "true", "a b", "&amp;", "&lt;b&gt;", "&#233;", "😀", "&quot;"];

/** A document without mixed content. With `padded`, some texts have blanks at their ends. */
export function dataDocument(random, { padded = false } = {}) {
  const pad = () => (padded && random.chance(0.3) ? random.pick([" ", "\n  "]) : "");
  const gap = () => random.pick(["", "\n  ", "<!-- note -->", " "]);
  const element = (depth, declaration = "") => {
    const name = random.pick(NAMES);
    const attributes = ["id", "p:lang", "b"]
      .filter(() => random.chance(0.25))
      .map((attribute) => ` ${attribute}="${random.pick([...WORDS, ""])}"`);
    const tag = `<${name}${declaration}${attributes.join("")}`;
    const kind = random.int(0, depth < 4 ? 5 : 2);
    if (kind === 0) return `${tag}/>`;
    if (kind === 1) return `${tag}><![CDATA[<&>]]></${name}>`;
    if (kind === 2) return `${tag}>${pad()}${random.pick(WORDS)}${pad()}</${name}>`;
    const children = Array.from({ length: random.int(1, 5) }, () => gap() + element(depth + 1));
    return `${tag}>${children.join("")}${gap()}</${name}>`;
  };
  return `<?xml version="1.0"?>\n${element(0, ' xmlns:p="urn:p"')}\n`;
}
