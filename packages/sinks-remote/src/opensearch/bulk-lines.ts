import type { EventRecord } from "@hushlog/logger/internal/events";
import { quoteJson, scalarFormatter } from "@hushlog/logger/internal/rendering";
import { Shape } from "@hushlog/logger/internal/values";
import { mergedText } from "../shipping/json-text.js";
import { isElasticFamily, type OpenSearchSinkArgs } from "./args.js";
import { OPEN_SEARCH_SINK_ARGS } from "./args.schema.js";
import { type IndexNames, indexNames, wholeStreamName } from "./index-name.js";
import { ecsLayout, formatterLayout, type Layout, PROPERTIES_AS_TEXT, serilogLayout } from "./layouts.js";

/**
 * The forms in which an event is offered, each after the index has refused the one before:
 * as it is; with its properties as one string; as a message alone, which needs no new field
 * in an index that has reached its limit of them; and to the dead-letter index.
 */
export type Form = "whole" | "propertiesAsText" | "messageOnly" | "deadLetter";

/** Makes an event's line (index, id, time, head and properties, between tabs), and its bulk entry from that. */
export class BulkLines {
  readonly names: IndexNames;
  readonly forms: readonly Form[];
  readonly #deadLetterNames: IndexNames;
  readonly #layout: Layout;
  readonly #hidden: ReadonlySet<string>;
  #idPrefix: string | undefined;
  #packed = 0;

  constructor(args: OpenSearchSinkArgs) {
    const { customFormatter, deadLetterIndexName, filterProperties = [] } = args;
    const isElastic = isElasticFamily(args);
    this.names = isElastic
      ? indexNames(
          (args.dataStream && wholeStreamName(args.dataStream)) ||
            args.indexFormat ||
            OPEN_SEARCH_SINK_ARGS.dataStream.default,
          "dataStream",
        )
      : indexNames(
          args.indexFormat || args.dataStream || OPEN_SEARCH_SINK_ARGS.indexFormat.default,
          "indexFormat",
        );
    this.#deadLetterNames = indexNames(
      deadLetterIndexName || "deadletter-{0:yyyy.MM.dd}",
      "deadLetterIndexName",
    );
    this.forms = [
      "whole",
      "propertiesAsText",
      "messageOnly",
      ...(deadLetterIndexName ? ["deadLetter" as const] : []),
    ];
    const scalars = scalarFormatter(args.formatProvider);
    if (customFormatter) this.#layout = formatterLayout(customFormatter);
    else
      this.#layout = isElastic
        ? ecsLayout(args, scalars)
        : serilogLayout(args.inlineFields === true, scalars);
    if (!Array.isArray(filterProperties)) throw new TypeError("filterProperties must be a list of names.");
    this.#hidden = new Set(filterProperties.map((name) => name.toLowerCase()));
  }

  /** Index and id are fixed here, once, which is what lets the server recognise a repeat. */
  pack(whole: EventRecord): string {
    const event = this.#hidden.size === 0 ? whole : withoutProperties(whole, this.#hidden);
    this.#idPrefix ??= process.getBuiltinModule("node:crypto").randomBytes(12).toString("base64url");
    const id = this.#idPrefix + (this.#packed++).toString(36);
    const layout = this.#layout;
    return [this.names.nameAt(event.time), id, event.time, layout.head(event), layout.properties(event)].join(
      "\t",
    );
  }

  /** The action and the document, each with its newline. */
  entryOf(line: string, form: Form): string {
    const [ownIndex, id, time, head, properties] = line.split("\t");
    const index = form === "deadLetter" ? this.#deadLetterNames.nameAt(Number(time)) : ownIndex;
    return `{"create":{"_index":${quoteJson(index)},"_id":"${id}"}}\n${this.#documentOf(form, Number(time), head, properties)}\n`;
  }

  #documentOf(form: Form, time: number, head: string, properties: string): string {
    if (form === "whole") return this.#layout.join(head, properties);
    if (form !== "messageOnly") return mergedText(head, `{"${PROPERTIES_AS_TEXT}":${quoteJson(properties)}}`);
    return JSON.stringify({ "@timestamp": new Date(time), message: this.#layout.join(head, properties) });
  }
}

function withoutProperties(event: EventRecord, hidden: ReadonlySet<string>): EventRecord {
  const { keys } = event.shape;
  const isShown = (name: string): boolean => !hidden.has(name.toLowerCase());
  const copy = event.copy();
  copy.setProperties(
    Shape.of(keys.filter(isShown)),
    event.values.filter((_, index) => isShown(keys[index])),
  );
  return copy;
}
