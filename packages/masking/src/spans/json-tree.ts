import { Decimal, Structure, type Value } from "@hushlog/logger/internal/values";
import { type Decoded, decode } from "../scanning/encodings.js";
import { closeOfJsonString, endOfGap, endOfJsonScalar } from "./json-scanner.js";

/** A JSON value, and where it stands in its text. */
export interface JsonNode {
  readonly start: number;
  readonly end: number;
  readonly value: Value;
  /** An array's items, or an object's values. */
  readonly children?: readonly JsonNode[];
  readonly keys?: readonly JsonNode[];
  readonly isQuoted?: true;
  /** For a string with escapes: where its characters are, counted from inside the opening quote. */
  readonly locate?: Decoded["locate"] | undefined;
}

const DEEPEST_JSON = 128;
const CONTROLS: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const ESCAPES = {
  pattern: /\\(?:u[\da-fA-F]{4}|.)/g,
  decode: (written: string): string =>
    written.length > 2
      ? String.fromCharCode(Number.parseInt(written.slice(2), 16))
      : (CONTROLS[written[1]] ?? written[1]),
};

export function opensLikeJson(text: string): boolean {
  return /^\s*[{[]/.test(text);
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Reads the values in a text as far as they go, so that a document that is cut off still has members.
 * Numbers keep all their digits. Throws only when the nesting is too deep.
 */
export function readJson(text: string): JsonNode[] {
  const nodes: JsonNode[] = [];
  for (let at = 0; at < text.length; at++) at = readChildren(text, at, 0, nodes);
  return nodes;
}

/** Returns the offset of the closing bracket, or the end of the text. */
function readChildren(text: string, from: number, depth: number, nodes: JsonNode[]): number {
  if (depth > DEEPEST_JSON) throw new RangeError("JSON is nested too deeply.");
  let at = endOfGap(text, from);
  while (at < text.length && text[at] !== "}" && text[at] !== "]") {
    const node = readValue(text, at, depth);
    nodes.push(node);
    at = endOfGap(text, node.end);
  }
  return at;
}

function readValue(text: string, start: number, depth: number): JsonNode {
  if (text[start] === '"') return readString(text, start);
  if (text[start] !== "{" && text[start] !== "[") {
    const end = endOfJsonScalar(text, start);
    return { start, end, value: bareValue(text.slice(start, end)) };
  }
  const nodes: JsonNode[] = [];
  const end = Math.min(text.length, readChildren(text, start + 1, depth + 1, nodes) + 1);
  if (text[start] === "[") return { start, end, children: nodes, value: nodes.map((node) => node.value) };
  if (nodes.length % 2 === 1) nodes.push({ start: end, end, value: null });
  const keys = nodes.filter((_, index) => index % 2 === 0);
  const children = nodes.filter((_, index) => index % 2 === 1);
  const value = Structure.fromEntries(keys.map((key, index) => [String(key.value), children[index].value]));
  return { start, end, keys, children, value };
}

function readString(text: string, start: number): JsonNode {
  const close = closeOfJsonString(text, start);
  const written = text.slice(start + 1, close);
  const decoded = written.includes("\\") ? decode(written, ESCAPES) : undefined;
  return {
    start,
    end: Math.min(text.length, close + 1),
    value: decoded?.text ?? written,
    isQuoted: true,
    locate: decoded?.locate,
  };
}

function bareValue(written: string): Value {
  if (written === "null") return null;
  if (written === "true" || written === "false") return written === "true";
  const number = Number(written);
  if (String(number) === written) return number;
  if (/^-?\d+(?:\.\d+)?$/.test(written))
    return written.includes(".") ? new Decimal(written) : BigInt(written);
  return Number.isFinite(number) ? number : written;
}
