import { decode, ENTITIES } from "../scanning/encodings.js";
import { loadXmlParser } from "./xml-parser.lazy.cjs";

/** What a profile tells the XML masker. */
export interface XmlRules {
  readonly pairKeys: readonly (readonly [string, string])[];
  /** The masked text, or undefined to leave it. `names` are the local names around it, nearest first. */
  maskText(names: readonly string[], text: string, isAttribute: boolean): string | undefined;
}

/** A node as fast-xml-parser gives it in order: its name holds its children, and `:@` its attributes. */
type XmlNode = Record<string, unknown> & { ":@"?: Record<string, string>; "#text"?: string };

const PARSER_OPTIONS = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "@",
  processEntities: false,
  parseTagValue: false,
  trimValues: false,
  cdataPropName: "#cdata",
  commentPropName: "#comment",
  maxNestedTags: 128,
};
const MARKUP =
  /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<(\/?)([^\s<>/!?]+)(?:\s(?:[^<>"']|"[^"]*"|'[^']*')*?)?(\/?)>/gs;

/** The declaration and the document type, which are kept as they are: no entity is ever read. */
const PROLOG = /^\s*(?:<\?[^>]*>\s*)?(?:<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>)?/;
const MARK = "_.";

const keyOf = (node: XmlNode): string => Object.keys(node).find((key) => key !== ":@") as string;
const nameOf = (node: XmlNode): string => keyOf(node).replace(/^_\./, "");
const localName = (name: string): string => name.slice(Math.max(name.indexOf(":"), name.indexOf("@")) + 1);
const childrenOf = (node: XmlNode): XmlNode[] => node[keyOf(node)] as XmlNode[];
const decoded = (text: string): string => decode(text, ENTITIES)?.text ?? text;
const encoded = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** A mark before each element's name keeps the parser from refusing one such as `constructor`. */
function parse(xml: string): XmlNode[] {
  const marked = xml.replace(MARKUP, (markup, slash?: string) =>
    slash === undefined ? markup : `<${slash}${MARK}${markup.slice(1 + slash.length)}`,
  );
  const [root] = new (loadXmlParser().XMLParser)(PARSER_OPTIONS).parse(`<root>${marked}</root>`);
  return childrenOf(root);
}

/** A document with nothing to mask stays as it was. Throws on one that the parser refuses. */
export function maskXml(xml: string, rules: XmlRules): string {
  const prolog = PROLOG.exec(xml)?.[0] ?? "";
  const closers = closersFor(xml.slice(prolog.length));
  const nodes = parse(xml.slice(prolog.length) + closers);
  let isChanged = false;

  function maskText(
    names: readonly string[],
    text: string,
    isAttribute: boolean,
    isEncoded: boolean,
  ): string {
    const plain = isEncoded ? decoded(text) : text;
    const masked = plain.trim() === "" ? undefined : rules.maskText(names, plain, isAttribute);
    if (masked === undefined || masked === plain) return text;
    isChanged = true;
    return isEncoded ? encoded(masked) : masked;
  }

  /** The names that pairs give to members of an element: to attributes, or to child elements. */
  function pairedNames(
    attributes: Record<string, string>,
    children: readonly XmlNode[],
  ): Map<string, string> {
    const texts = new Map(Object.entries(attributes).map(([name, text]) => [localName(name), text]));
    for (const child of children) {
      if (!("#text" in child)) texts.set(localName(nameOf(child)), childrenOf(child)[0]?.["#text"] ?? "");
    }
    return new Map(
      rules.pairKeys.flatMap(([key, value]) =>
        texts.has(key) ? [[value, texts.get(key)?.trim() ?? ""]] : [],
      ),
    );
  }

  function write(node: XmlNode, outer: readonly string[], paired: ReadonlyMap<string, string>): string {
    const name = nameOf(node);
    if (name === "#text") return maskText(outer, node[name] as string, false, true);
    const children = childrenOf(node);
    if (name === "#cdata")
      return `<![CDATA[${maskText(outer, children[0]?.["#text"] ?? "", false, false)}]]>`;
    if (name === "#comment") return `<!--${children[0]?.["#text"] ?? ""}-->`;
    const within = (member: string, pairs: ReadonlyMap<string, string>): string[] => {
      const given = pairs.get(localName(member));
      return given === undefined ? [localName(member)] : [given, localName(member)];
    };
    const names = [...within(name, paired), ...outer];
    const pairs = pairedNames(node[":@"] ?? {}, name[0] === "?" ? [] : children);
    const attributes = Object.entries(node[":@"] ?? {}).map(([key, text]) => {
      const masked = key.startsWith("@xmlns") ? text : maskText(within(key, pairs), text, true, true);
      return ` ${key.slice(1)}="${masked.replaceAll('"', "&quot;")}"`;
    });
    const opening = `<${name}${attributes.join("")}`;
    if (name[0] === "?") return `${opening}?>`;
    if (children.length === 0 && !emptyPairs.has(name)) return `${opening}${emptyTagEnd}`;
    return `${opening}>${children.map((child) => write(child, names, pairs)).join("")}</${name}>`;
  }

  // The parser does not say how an empty element was written, so the document's habit is followed.
  const emptyPairs = new Set(
    Array.from(xml.matchAll(/<([^\s<>/]+)(?:\s[^<>]*)?(?<!\/)><\/\1>/g), (match) => match[1]),
  );
  const emptyTagEnd = xml.includes(" />") ? " />" : "/>";
  const masked = prolog + nodes.map((node) => write(node, [], new Map())).join("");
  if (!isChanged) return xml;
  return masked.endsWith(closers) ? masked.slice(0, masked.length - closers.length) : masked;
}

/** What a document that is cut off lacks, for the parser to keep its last value. */
function closersFor(xml: string): string {
  const open: string[] = [];
  let end = 0;
  let last = "";
  for (const { 0: markup, 1: slash, 2: name, 3: selfCloses, index } of xml.matchAll(MARKUP)) {
    if (slash) open.pop();
    else if (name !== undefined && !selfCloses) open.push(name);
    [end, last] = [index + markup.length, markup];
  }
  const rest = xml.slice(end);
  const tag = rest.includes("<") ? rest.slice(rest.lastIndexOf("<")) : "";
  let closer = "";
  if (tag.startsWith("</")) closer = `</${open.pop() ?? ""}>`.slice(tag.length);
  else if (tag === "<") closer = "a/>";
  else if (tag !== "" && !tag.endsWith(">"))
    closer = `${/^(?:[^"']|"[^"]*"|'[^']*')*(["'])?/.exec(tag)?.[1] ?? ""}/>`;
  else if (last.startsWith("<![") && !last.endsWith("]]>")) closer = "]]>";
  else if (last.startsWith("<!--") && !last.endsWith("-->")) closer = "-->";
  return (
    closer +
    open
      .reverse()
      .map((name) => `</${name}>`)
      .join("")
  );
}
