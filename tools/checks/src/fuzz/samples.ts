import { damage, damageBytes, generateDocument, Random, utf8 } from "@scan/testkit";
import type { CursorOptions } from "@scan/xml-cursor";

/** One input for the fuzzer. */
export interface Sample {
  readonly seed: number;
  readonly bytes: Uint8Array;
  readonly options: CursorOptions;
  /** What every external entity and subset reads as, where there is a loader. */
  readonly external?: string;
  /** The generator wrote it and nothing has changed it since, so it is well-formed. */
  readonly isIntact: boolean;
}

const DECLARATIONS = [
  ...['<!ENTITY e "x&f;y">', '<!ENTITY f "<b>&#38;#60;</b>">', '<!ENTITY f "&e;">'],
  ...['<!ENTITY f " \t">', '<!ENTITY e SYSTEM "e">', '<!ENTITY e SYSTEM "e" NDATA n>'],
  ...["<!ENTITY % p \"<!ENTITY e 'p'>\">", '<!ENTITY % p "&#37;q;">', '<!ENTITY % q "CDATA">'],
  ...['<!ENTITY % p SYSTEM "p">', '<!ENTITY % q "">', "%p;", "%q;", '<!ENTITY lt "&#38;#60;">'],
  ...[
    '<!ATTLIST a k CDATA "&e;">',
    '<!ATTLIST b k ID #IMPLIED xmlns:p CDATA "urn:p" p:k (x|y) "x">',
  ],
  ...["<!ELEMENT a (b|(c,d?)*)+>", "<!ELEMENT b (#PCDATA|a)*>", '<!NOTATION n PUBLIC "n" "n">'],
  ...["<!ATTLIST a n NOTATION (n) #REQUIRED>", "<!--c-->", "<?p d?>", " ", "\r\n"],
];
const EXTERNAL_ONLY = [
  ...["<![INCLUDE[<!ENTITY f 'i'>]]>", "<![IGNORE[<![x[]]><]]>", "<!ATTLIST a j %q; 'j'>"],
  ...["<!ENTITY f '%q;'>", "<!ENTITY % c 'INCLUDE'><![%c;[]]>"],
];
const CONTENT = ["&e;", "&f;", "t", "<b k=' &f; x '/>", "<b>&e;</b>", "&lt;", "\r", "<![CDATA[]]>"];

/** Declarations and references thrown together, so that they clash, loop and go missing. */
function dtdDocument(random: Random): string {
  const declaration = random.pick(["", "", '<?xml version="1.0" standalone="yes"?>']);
  const subset = random.list(0, 7, () => random.pick(DECLARATIONS)).join("");
  const content = random.list(0, 4, () => random.pick(CONTENT)).join("");
  return `${declaration}<!DOCTYPE a${random.pick(["", "", ' SYSTEM "d"'])} [${subset}]><a>${content}</a>`;
}

function externalText(random: Random): string {
  const parts = random.chance(0.7) ? [...DECLARATIONS, ...EXTERNAL_ONLY] : CONTENT;
  const declaration = random.pick(["", '<?xml encoding="UTF-8"?>']);
  const text = declaration + random.list(0, 5, () => random.pick(parts)).join("");
  return random.chance(0.3) ? damage(text, random) : text;
}

function randomOptions(random: Random): CursorOptions {
  const limits = {
    depth: random.size(8),
    attributes: random.size(8),
    tokenLength: 1 + random.size(999),
  };
  const choices: [probability: number, options: CursorOptions][] = [
    [0.35, { processBadDocument: true }],
    [0.1, { namespaces: false }],
    [0.1, { fragment: true }],
    [0.1, { skipBlankText: true }],
    [0.1, { conflateCDATA: false }],
    [0.1, { unresolvedEntities: "skip" }],
    [0.1, { keepReferences: true }],
    [0.05, { detachStrings: true }],
    [0.05, { entities: { nbsp: "\u00a0" } }],
    [0.03, { limits }],
  ];
  const chosen = choices.filter(([probability]) => random.chance(probability));
  return Object.assign({}, ...chosen.map(([, options]) => options));
}

function ordinaryDocument(random: Random): string {
  const isLarge = random.chance(0.01);
  const size = random.size(isLarge ? 150_000 : 1500);
  return generateDocument(random, { size, longTokens: isLarge && random.chance(0.5) });
}

/** The characters that XML 1.1 treats differently, as themselves and as references. */
const XML_11_PIECES = [
  ...["\x85", "\r\x85", "\u2028", "\r\u2028", "\x85\n", "\x7f", "\x80", "\x9f", "\xa0", "\u2027"],
  ...["&#1;", "&#x1b;", "&#x7f;", "&#x85;", "&#x2028;", "&#0;"],
];

/** Declares a document to be XML 1.1, and puts what only that version knows beside its blanks. */
function asXml11(text: string, random: Random): string {
  const body = text
    .replace(/^<\?xml\s[^>]*>/, "")
    .replace(/[\x7f-\x84\x86-\x9f]/g, (control) => (random.chance(0.95) ? "~" : control))
    .replace(/[ \n]/g, (blank) => {
      if (random.chance(0.01)) return random.pick(XML_11_PIECES) + blank;
      return random.chance(0.1) ? random.pick(["\x85", "\u2028"]) : blank;
    })
    .replace(/&(?:amp|lt);/g, (reference) => (random.chance(0.5) ? "&#x1b;" : reference))
    .replace(/(?<=xmlns:\w+=")[^"]*/g, (uri) => (random.chance(0.1) ? "" : uri));
  return `<?xml version="1.1"?>${body}`;
}

/** The sample that a seed stands for. */
export function sampleFor(seed: number): Sample {
  const random = new Random(seed);
  const isAboutDtd = random.chance(0.3);
  const isXml11 = random.chance(0.2);
  const written = isAboutDtd ? dtdDocument(random) : ordinaryDocument(random);
  const text = isXml11 ? asXml11(written, random) : written;
  const isDamaged = random.chance(isAboutDtd || isXml11 ? 0.4 : 0.8);
  const bytes = utf8(isDamaged ? damage(text, random, random.size(8)) : text);
  return {
    seed,
    bytes: isDamaged && random.chance(0.1) ? damageBytes(bytes, random) : bytes,
    options: randomOptions(random),
    external: isAboutDtd && random.chance(0.5) ? externalText(random) : undefined,
    isIntact: !isAboutDtd && !isXml11 && !isDamaged,
  };
}
