// Random documents, changes and XPath expressions over one small vocabulary, so that queries hit.
import type { Random } from "@scan/testkit";

export const PREFIXES = { p: "urn:p" };
const NAMES = ["a", "a", "b", "c", "p:a"];
const ATTRIBUTES = ["x", "y", "p:x"];
const VALUES = ["1", "2", "3", " 2 ", "-1.5", "one", "one two", "é😀"];

/** Bushy, wide or deep. The last two are large enough for the axes to be read from lists. */
export function randomDocument(random: Random): string {
  const [size, nesting] = random.pick([
    [25, 0.5],
    [70, 0.04],
    [50, 0.97],
  ]);
  const open: string[] = [];
  let xml = '<?top?><r xmlns:p="urn:p">';
  for (let count = 0; count < size; count++) {
    const name = random.pick(NAMES);
    const attributes = ATTRIBUTES.filter(() => random.chance(0.3));
    xml += `<${name}${attributes.map((one) => ` ${one}="${random.pick(VALUES)}"`).join("")}`;
    xml += random.chance(0.1) ? ` xml:lang="${random.pick(["en", "EN-gb", "de"])}">` : ">";
    open.push(name);
    do xml += random.pick(["", "", random.pick(VALUES), "<!--1-->", "<?t 2?>", "<![CDATA[3]]>"]);
    while (random.chance(0.2));
    while (open.length > 0 && !random.chance(nesting)) xml += `</${open.pop()}>`;
  }
  return `${xml}${open
    .map((name) => `</${name}>`)
    .reverse()
    .join("")}</r><!--end-->`;
}

export function changeAtRandom(random: Random, document): void {
  // A query finds the elements, so that the rest of the tree stays unbuilt.
  const pick = () => random.pick([...document.querySelectorAll(`r, ${random.pick("abc")}`)]);
  const [element, other] = [pick(), pick()];
  const namespaceOf = (name) => (name.startsWith("p:") ? PREFIXES.p : null);
  const [name, attribute] = [random.pick(NAMES), random.pick(ATTRIBUTES)];
  random.pick([
    () => element.append(document.createElementNS(namespaceOf(name), name)),
    () => element.prepend("", random.pick(["", ...VALUES])),
    () => element.setAttributeNS(namespaceOf(attribute), attribute, random.pick(VALUES)),
    () => element.removeAttribute(attribute),
    () => element.lastChild?.remove(),
    () => element.firstChild?.splitText?.(0),
    () => other.contains(element) || element.prepend(other),
    () => other.childElementCount > 2 || element.append(other.cloneNode(true)),
  ])();
}

/** Spells a tree, leaving out nothing that XPath sees. The vocabulary needs no escapes. */
export function spell(node): string {
  const inner = () => Array.from(node.childNodes, spell).join("");
  if (node.nodeType === 9) return inner();
  if (node.nodeType === 7) return `<?${node.target} ${node.data}?>`;
  if (node.nodeType === 8) return `<!--${node.data}-->`;
  if (node.nodeType !== 1) return node.data;
  const attributes = Array.from(node.attributes, ({ name, value }) => ` ${name}="${value}"`);
  return `<${node.tagName}${attributes.join("")}>${inner()}</${node.tagName}>`;
}

const AXES =
  `child child parent self ancestor ancestor-or-self descendant descendant-or-self following
  preceding following-sibling following-sibling preceding-sibling preceding-sibling`.split(/\s+/);
const TESTS = [...NAMES, "*", "*", "p:*", "node()", "node()", "text()", "comment()"];
const COMPARISONS = ["=", "=", "!=", "<", "<=", ">", ">="];

/**
 * Leaves out what libxml2 does otherwise than the recommendation: fractions and large numbers as
 * strings, the following axis of an attribute, and the order of namespace nodes.
 */
export function randomExpression(random: Random): string {
  const oneOf = (...makers) => random.pick(makers)();
  const small = () => random.int(0, 4);
  const attribute = () => `@${random.pick([...ATTRIBUTES, "*"])}`;
  const comparison = () => random.pick(COMPARISONS);

  const position = () =>
    oneOf(
      () => random.int(1, 3),
      () => `last() - ${random.int(0, 2)}`,
      () => `position() ${comparison()} ${random.pick([small(), "2.5", "last()", "last() div 2"])}`,
      () => `${small()} ${comparison()} position() and position() < ${small() + 2}`,
      () => "position() mod 2 = 1",
    );
  const predicates = (depth) =>
    random
      .list(0, random.chance(0.5) ? 0 : 2, () =>
        depth <= 0 || random.chance(0.45)
          ? position()
          : oneOf(boolean.bind(null, depth - 1), any.bind(null, depth - 1)),
      )
      .map((predicate) => `[${predicate}]`)
      .join("");
  const step = (depth) =>
    oneOf(
      () => `${random.pick(AXES)}::${random.pick(TESTS)}${predicates(depth)}`,
      () => `${random.pick(AXES)}::${random.pick(TESTS)}${predicates(depth)}`,
      () => `${random.pick(NAMES)}${predicates(depth)}`,
      () => random.pick(["..", ".", "processing-instruction('t')", `${attribute()}/..`]),
    );
  const steps = (depth) => random.list(1, 2, () => step(depth)).join(random.pick(["/", "/", "//"]));
  const tree = (depth) =>
    oneOf(
      () => steps(depth),
      () => steps(depth),
      () => `//${random.pick(TESTS)}${predicates(depth)}/${steps(depth)}`,
      () => `//${steps(depth)}`,
      () => `(${steps(depth)} | /r/${steps(depth - 1)})${predicates(depth)}`,
    );
  const nodes = (depth) =>
    oneOf(
      () => tree(depth),
      () => tree(depth),
      () =>
        `${tree(depth)}${random.pick(["/", "//"])}${attribute()}${random.pick(["", "[1]", "[. > 1]"])}`,
      () => random.pick([attribute(), random.pick(NAMES), ".", `${attribute()} | *`]),
    );
  const literal = () => `'${random.pick(["", "o", ...VALUES])}'`;
  const string = (depth) =>
    oneOf(
      literal,
      () =>
        `${random.pick(["string", "name", "local-name", "namespace-uri", "normalize-space"])}(${random.chance(0.2) ? "" : nodes(depth)})`,
      () => `substring(${nodes(depth)}, ${small()} div 2${random.pick(["", `, ${small()}`])})`,
      () =>
        `${random.pick(["concat", "substring-before", "substring-after"])}(${nodes(depth)}, ${literal()})`,
      () => `translate(${nodes(depth)}, ${literal()}, ${literal()})`,
    );
  const number = (depth) =>
    oneOf(
      small,
      () => `${random.pick(["count", "count", "sum", "number", "string-length"])}(${nodes(depth)})`,
      () => `${random.pick(["floor", "ceiling", "round", "-"])}(${nodes(depth)})`,
      () => `(count(${nodes(depth)}) ${random.pick(["+", "-", "*", "div", "mod"])} ${small()})`,
    );
  const operand = (depth) =>
    oneOf(
      literal,
      small,
      () => nodes(depth),
      () => nodes(depth),
      () => `(${any(depth - 1)})`,
    );
  const boolean = (depth) =>
    oneOf(
      () => `${operand(depth)} ${comparison()} ${operand(depth)}`,
      () => `${nodes(depth)} ${comparison()} ${oneOf(literal, small)}`,
      () => `${random.pick(["not", "boolean"])}(${nodes(depth)})`,
      () => `${nodes(depth)} ${random.pick(["and", "or"])} ${operand(depth)}`,
      () => `${random.pick(["contains", "starts-with"])}(${nodes(depth)}, ${literal()})`,
      () => "lang('en')",
      () => {
        const field = random.pick([".", attribute(), random.pick(NAMES)]);
        const aside = `${random.pick(AXES.slice(-6))}::${random.pick(TESTS)}/${field}`;
        return random.pick([`${field} = ${aside}`, `${aside} = string(${field})`]);
      },
    );
  const any = (depth) => random.pick([nodes, nodes, string, number, boolean])(depth);

  return `${oneOf(
    () => any(1),
    () =>
      `//${random.pick(TESTS)}[${oneOf(
        () => any(1),
        () => boolean(0),
      )}]`,
    () => `//${random.pick(TESTS)}/${step(1)}`,
  )}`;
}
