import { currentRequest } from "@hushlog/logger/internal/context";
import { isScalar, type Value } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import type { KeyRule } from "../engine/key-rule.js";
import { EXCLUDED } from "../engine/property-rules.js";

/** The ids, method, path, status and address that hushlog adds, and what says where an event comes from. */
const OWN_NAMES =
  "RequestId RequestMethod RequestPath CorrelationId TraceId SpanId ParentId OperationId StatusCode Elapsed ClientIp SourceContext @t @l @i @tr @sp";

let ownNames: ReadonlySet<string> | undefined;

/** Whether a caller must not be able to hide this property of an event by sending its value as a password. */
export function isOwnProperty(name: string): boolean {
  ownNames ??= new Set(OWN_NAMES.split(" "));
  return ownNames.has(name) || name === currentRequest()?.addressProperty;
}

/** Masks one property of an event. */
export function maskProperty(name: string, value: Value, rule: KeyRule | undefined, engine: Engine): Value {
  const { known } = engine.text;
  const isTooShort =
    typeof value === "string" ? value.length < known.shortest : typeof value === "number" && !known.hasNumber;
  if (!known.hasCallers || isTooShort || !isScalar(value) || !isOwnProperty(name))
    return engine.mask(value, rule);
  const masked = known.withoutCallers(() => engine.mask(value, rule));
  if (typeof masked !== "string" || rule === EXCLUDED) return masked;
  // A query is no part of the path.
  const query = masked.indexOf("?");
  return query < 0 ? masked : masked.slice(0, query) + engine.text.maskKnown(masked.slice(query));
}
