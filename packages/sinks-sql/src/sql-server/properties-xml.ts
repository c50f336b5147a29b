import { scalarText } from "@hushlog/logger/internal/rendering";
import { isScalar, isSequence, type Value } from "@hushlog/logger/internal/values";
import type { XmlOptions } from "./args.js";

type Member = readonly [key: string | undefined, value: Value];

const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufeff\ufffe\uffff\p{Surrogate}]/gu;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "'": "&apos;" };

function escaped(text: string, markup = /[&<>]/g): string {
  return text
    .replace(NOT_IN_XML, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replace(markup, (character) => ENTITIES[character]);
}

function elementName(key: string): string {
  const name = key
    .trim()
    .replace(/[^\w.\-\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u0131\u0410-\u044f\u4e00-\u9fa5]/g, "_");
  return /^(?!xml)\p{L}/iu.test(name) ? name : `x${name}`;
}

/** Serilog's XML. Unlike Serilog, it escapes keys, so that none can add an element. */
export function propertiesXml(properties: readonly Member[], options: XmlOptions): string {
  const { propertyElementName: property = "property", itemElementName: item = "item" } = options;

  const element = (name: string, content: string, label?: [attribute: string, text: string]): string => {
    if (label === undefined) return `<${name}>${content}</${name}>`;
    if (options.usePropertyKeyAsElementName) return element(elementName(label[1]), content);
    return `<${name} ${label[0]}='${escaped(label[1], /[&<>']/g)}'>${content}</${name}>`;
  };
  const membersXml = (name: string, members: readonly Member[]): string =>
    members
      .map(([key, value]) => {
        const content = valueXml(value);
        if (content === "" && options.omitElementIfEmpty) return "";
        return element(name, content, key === undefined ? undefined : ["key", key]);
      })
      .join("");
  const valueXml = (value: Value): string => {
    if (isScalar(value)) return value === null ? "" : escaped(scalarText(value));
    if (isSequence(value)) {
      const content = membersXml(
        item,
        value.map((each) => [undefined, each]),
      );
      if (content === "" || options.omitSequenceContainerElement) return content;
      return element(options.sequenceElementName ?? "sequence", content);
    }
    if (value.kind === "dictionary") {
      const content = membersXml(
        item,
        value.keys.map((key, index) => [scalarText(key), value.values[index]]),
      );
      if (content === "" || options.omitDictionaryContainerElement) return content;
      return element(options.dictionaryElementName ?? "dictionary", content);
    }
    const content = membersXml(property, value.entries());
    if (content === "" || options.omitStructureContainerElement) return content;
    return element(options.structureElementName ?? "structure", content, ["type", value.typeTag ?? ""]);
  };
  return element(options.rootElementName ?? "properties", membersXml(property, properties));
}
