// The spellings of encodings that IANA, Windows, Java and iconv use and the web's table lacks, or
// maps to a merely similar encoding.

/** The part of ISO 8859 that is Latin-0, Latin-1 and so on. */
const LATIN_PARTS = [15, 1, 2, 3, 4, 9, 10, 13, 14, 15, 16];
/** Windows numbers the parts of ISO 8859 from here. */
const ISO_8859_PAGE = 28590;

/** For each name, a pattern of its keys. A number is that of a code page. */
const ALIASES: Readonly<Record<string, string>> = {
  "utf-8": "utf8|65001",
  "utf-16": "utf16|(iso10646)?ucs2|unicode",
  "utf-16le": "(utf16|ucs2)le|unicodelittle.*|1200",
  "utf-16be": "(utf16|ucs2)be|unicodebig.*|1201",
  "utf-32": "utf32|(iso10646)?ucs4",
  "utf-32le": "(utf32|ucs4)le|12000",
  "utf-32be": "(utf32|ucs4)be|12001",
  "us-ascii": "(us)?ascii7?|us|ansix3419[68][68]|(iso)?646(us|irv)?|isoir6|367|20127",
  "iso-8859-1": "isoir100|819",
  "iso-8859-2": "912",
  "iso-8859-3": "913",
  "iso-8859-4": "914",
  "iso-8859-5": "915",
  "iso-8859-6": "1089",
  "iso-8859-7": "813",
  "iso-8859-8": "916",
  "iso-8859-9": "isoir148|920",
  "iso-8859-13": "isoir179",
  "iso-8859-14": "isoir199|isoceltic",
  "iso-8859-15": "isoir203|923",
  "iso-8859-16": "isoir226",
  "windows-874": "874|tis620.*",
  ibm866: "866",
  "koi8-r": "koi8r|20866",
  "koi8-u": "koi8u|21866",
  macintosh: "mac(roman|intosh)|10000",
  "x-mac-cyrillic": "mac(cyrillic|ukraine)|10007",
  shift_jis: "s(hift)?jis|mskanji|932|31j",
  "euc-jp": "eucj(p|is)|ujis|extendedunixcodepackedformatforjapanese|[25][01]932",
  "iso-2022-jp": "iso2022jp|jis|5022[012]",
  gbk: "gbk|gb2312(80|1980)?|euccn|936",
  gb18030: "gb18030.*|54936",
  big5: "big(5|five)(hk(scs)?)?|950(hkscs)?",
  "euc-kr": "euckr|ksc5601(1987)?|uhc|(51)?949",
};

/** The name that a lower-case label stands for by these rules, whether or not it can be decoded. */
export function aliasedName(label: string): string | undefined {
  const key = label
    .replace(/^x-|^cs|:\d{4}$|[-_. ]/g, "")
    .replace(/^(?:windows|(?:ms)?win|ms|cp|ibm|ansi)(?=\d)/, "");
  if (/^125[0-8]$/.test(key)) return `windows-${key}`;
  const [, part, latin, page] =
    /^(?:iso)?(?:8859(\d+)|l(?:atin)?(\d+)|(28[56]\d\d))$/.exec(key) ?? [];
  const number = part ?? (page ? +page - ISO_8859_PAGE : LATIN_PARTS[+latin]);
  if (number) return `iso-8859-${number}`;
  const name = Object.keys(ALIASES).find((name) => new RegExp(`^(${ALIASES[name]})$`).test(key));
  return name ?? (/^\d+$/.test(key) ? `cp${key}` : undefined);
}
