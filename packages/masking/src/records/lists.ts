import { isScalar, isSequence, type Value } from "@hushlog/logger/internal/values";
import { isCommand, markArguments } from "./command-lines.js";
import type { Judge, Mark } from "./marks.js";
import { markParameters, PLACEHOLDER } from "./statements.js";
import { markHeadedRows } from "./tables.js";

const FORM_PART = /\bname="([^"]{1,64})"/;

/** A table; a command line; a statement that its parameters follow; the parts of a form, each after its headers. */
export function markItems(items: readonly Value[], judge: Judge): Mark | undefined {
  if (items.length > 1 && isSequence(items[0])) {
    const rows = markHeadedRows(items, judge);
    if (rows !== undefined) return rows;
  }
  let mayBeCommand = isCommand(items);
  let marks: Map<string | number, Mark | undefined> | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== "string" || item.length < 2) continue;
    if (item.charCodeAt(0) === 0x2d && item.length < 256) mayBeCommand = true;
    if (item.length < 16 || i + 1 === items.length) continue;
    const next = items[i + 1];
    if (item.charCodeAt(item.length - 1) === 0x0a) {
      marks ??= new Map();
      marks.set(i + 1, item.endsWith("\r\n\r\n") ? judge(FORM_PART.exec(item)?.[1] ?? "") : undefined);
    }
    if (!isScalar(next) && PLACEHOLDER.test(item)) {
      marks ??= new Map();
      marks.set(i + 1, markParameters(item, next, judge));
    }
  }
  return (mayBeCommand ? markArguments(items) : undefined) ?? (marks && ((index) => marks.get(index)));
}
