// "join-URI-References" of https://www.w3.org/TR/xml-c14n11/#DocSubsets: the resolution of RFC 3986
// §5.2, changed so that the base may be relative too.

const PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?/i;

function partsOf(uri: string): { scheme: string; authority: string; path: string; query: string } {
  const [, scheme = "", authority = "", path, query = ""] = PARTS.exec(uri) as RegExpExecArray;
  return { scheme, authority, path, query };
}

/** Unlike RFC 3986, this keeps the `../` at the start of a relative path, and drops empty segments. */
function removeDotSegments(path: string): string {
  const isAbsolute = path.startsWith("/");
  const kept: string[] = [];
  for (const segment of path.split("/")) {
    if (segment === "" || segment === ".") continue;
    if (segment !== "..") kept.push(segment);
    else if (kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (!isAbsolute) kept.push(segment);
  }
  const isFolder = kept.length > 0 && /(?:^|\/)\.{0,2}$/.test(path);
  return (isAbsolute ? "/" : "") + kept.join("/") + (isFolder ? "/" : "");
}

export function joinUris(baseUri: string, reference: string): string {
  const base = partsOf(baseUri);
  const { scheme, authority, path, query } = partsOf(reference);
  if (scheme || authority) {
    return (scheme || base.scheme) + authority + removeDotSegments(path) + query;
  }
  const origin = base.scheme + base.authority;
  if (path === "") return origin + base.path + (query || base.query);
  const basePath = base.path.replace(/(^|\/)\.\.$/, "$1../") || (base.authority && "/");
  const folder = path.startsWith("/") ? "" : basePath.slice(0, basePath.lastIndexOf("/") + 1);
  return origin + removeDotSegments(folder + path) + query;
}
