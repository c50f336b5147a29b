import type { Enricher } from "@hushlog/logger";
import { findCaller } from "./call-stack.js";
import type { Place } from "./place.js";

/** Arguments of `withCallerInfo`. */
export interface CallerInfoArgs {
  /** Adds `SourceFile`, `LineNumber` and `ColumnNumber`. True by default. */
  readonly includeFileInfo?: boolean | undefined;
  /** How many parts of the file's path are kept, from its end. 0, the default, keeps all. */
  readonly filePathDepth?: number | undefined;
  /** Put before each property's name. */
  readonly prefix?: string | undefined;
  /** Callers to look past, such as your own logging wrapper, by the start of `Namespace.Method`. */
  readonly excludedPrefixes?: readonly string[] | undefined;
}

/** Adds `Method`, `Namespace` and the place of the log call. It reads the stack for each event, which is slow. */
export function withCallerInfo(args: CallerInfoArgs = {}): Enricher {
  const { includeFileInfo = true, filePathDepth = 0, prefix = "", excludedPrefixes = [] } = args;
  const accepts = ({ namespace, method }: Place): boolean =>
    !excludedPrefixes.some((excluded) => `${namespace}.${method}`.startsWith(excluded.trim() || excluded));
  const shorten = (file: string): string =>
    filePathDepth > 0 ? file.split(/[\\/]/).slice(-filePathDepth).join("/") : file;
  return {
    enrich(_event, add) {
      const caller = findCaller(accepts);
      if (caller === undefined) return;
      add(`${prefix}Method`, caller.method);
      add(`${prefix}Namespace`, caller.namespace);
      if (!includeFileInfo) return;
      add(`${prefix}SourceFile`, shorten(caller.file));
      add(`${prefix}LineNumber`, caller.line);
      add(`${prefix}ColumnNumber`, caller.column);
    },
  };
}
