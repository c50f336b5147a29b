import type { FormatProvider } from "@hushlog/logger";
import { EncodingFormatter } from "@hushlog/logger/internal/formatting";
import { ecsTextEncoder } from "./ecs-text.js";
import { elasticsearchEncoder } from "./elasticsearch-json.js";

/** Options of `ElasticsearchJsonFormatter` and `ExceptionAsObjectJsonFormatter`. */
export interface ElasticsearchJsonOptions {
  /** Leaves out the braces around each event, and what follows it. */
  readonly omitEnclosingObject?: boolean | undefined;
  /** What follows each event; a newline without it. */
  readonly closingDelimiter?: string | null | undefined;
  /** False leaves out `message`. */
  readonly renderMessage?: boolean | undefined;
  /** False leaves out `messageTemplate`. */
  readonly renderMessageTemplate?: boolean | undefined;
  readonly formatProvider?: FormatProvider | undefined;
  /** Writes the properties at the top, not under `fields`. */
  readonly inlineFields?: boolean | undefined;
  /** Writes a stack as a list of lines, under `StackTrace`. */
  readonly formatStackTraceAsArray?: boolean | undefined;
}

/** Writes ECS as Elastic's Serilog formatter does: text and booleans under `labels`, the rest under `metadata`. */
export class EcsTextFormatter extends EncodingFormatter {
  constructor() {
    super(ecsTextEncoder());
  }
}

/** Writes the documents of Serilog's Elasticsearch formatter, with an error and its causes as a list. */
export class ElasticsearchJsonFormatter extends EncodingFormatter {
  constructor(options: ElasticsearchJsonOptions = {}) {
    super(elasticsearchEncoder(options, "list"));
  }
}

/** Like `ElasticsearchJsonFormatter`, with the error as one object and its cause inside it. */
export class ExceptionAsObjectJsonFormatter extends EncodingFormatter {
  constructor(options: ElasticsearchJsonOptions = {}) {
    super(elasticsearchEncoder(options, "object"));
  }
}
