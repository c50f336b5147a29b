import { pinoValues } from "@hushlog/formatters/internal";
import { jsonText, quoteJson } from "@hushlog/logger/internal/rendering";
import { JsonCapture } from "./json-capture.js";
import type { Members } from "./members.js";

/** The symbols that every copy of pino shares. */
export const symbols: { readonly serializersSym: symbol; readonly needsMetadataGsym: symbol } = {
  serializersSym: Symbol.for("pino.serializers"),
  needsMetadataGsym: Symbol.for("pino.metadata"),
};

/**
 * For `customProps`, pino-http reads two symbols that are private to its own copy of pino. They can be known only
 * by their descriptions, so a proxy answers them. It stands behind `prototype`, where no log call reaches it.
 */
export function answerPrivateSymbols<Owner extends object>(
  prototype: Owner,
  bindingsOf: (logger: Owner) => Members,
): void {
  const answers = new Proxy(Object.create(Object.getPrototypeOf(prototype)), {
    get(target, key, logger) {
      const name = typeof key === "symbol" ? key.description : undefined;
      if (name === "pino.stringify") return stringify;
      if (name !== "pino.chindings") return Reflect.get(target, key, logger);
      return membersText(bindingsOf(logger));
    },
  });
  Object.setPrototypeOf(prototype, answers);
}

/** Each member after a comma. */
export function membersText(members: Members): string {
  return members
    .entries()
    .map(([key, value]) => `,${quoteJson(key)}:${jsonText(value, pinoValues())}`)
    .join("");
}

function stringify(value: unknown): string {
  return jsonText(new JsonCapture().capture(value) ?? null, pinoValues());
}
