import type { Misses } from "./verdicts.js";

/** The cases of the W3C XML Schema suite that get another verdict. An instance is `group#instance`. */
export const XSD_MISSES: Misses = [
  {
    reason: "Valid only with a further schema that the instance names in xsi:schemaLocation",
    ids: [
      "sun/ElemDecl/targetns00101m#targetNS00101m1_p",
      "sun/SType/st_targetns00101m#ST_targetNS00101m2_p",
      "ms/AttributeGroup/attgD034#attgD034.v",
      "ms/ComplexType/ctL021#ctL021.v",
      "ms/Particles/particlesB013#particlesB013.v",
      "ms/Schema/schA1#schA1.v",
    ],
  },
  {
    reason: "A reference to nothing is refused at once; Part 1 §5.3 lets it wait until it is used",
    ids: [
      "saxon/Missing/missing001",
      "saxon/Missing/missing001#missing001.n1.xml",
      "saxon/Missing/missing001#missing001.v1.xml",
      "saxon/Missing/missing002",
      "saxon/Missing/missing002#missing001.n1.xml",
      "saxon/Missing/missing002#missing001.v1.xml",
      "saxon/Missing/missing003",
      "saxon/Missing/missing003#missing003.n1.xml",
      "saxon/Missing/missing003#missing003.v1.xml",
      "saxon/Missing/missing006",
      "saxon/Missing/missing006#missing006.n1.xml",
      "saxon/Missing/missing006#missing006.v1.xml",
    ],
  },
  {
    reason: "A repeated element restricts a repeated choice, which Part 1 §3.9.6 does not allow",
    ids: ["ms/Particles/particlesZ001", "ms/Particles/particlesZ001#particlesZ001.i"],
  },
  {
    reason: "Expects an attribute to be accepted that its type prohibits",
    ids: ["ms/Attribute/attP031#attP031.i"],
  },
  {
    reason: 'Expects "//" or a backslash to be refused in an anyURI, which is checked loosely',
    ids: ["ms/DataTypes/anyURI_b006_1356"],
  },
];
