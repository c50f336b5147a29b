import { JSON_OPENINGS } from "@hushlog/formatters/internal";
import { type ByteWriter, type JsonValueEncoder, writeJsonError } from "@hushlog/logger/internal/rendering";
import { CapturedError, Structure, type Value } from "@hushlog/logger/internal/values";

// A serialized error's stack travels as the event's error, and an empty text keeps its place. Frames that were
// seen before are then neither scanned nor encoded again, and they are most of the line.

/** After `type` and `message`. */
const STACK = 2;

/** Takes the stack out of `values[index]`, if that is a serialized error. */
export function liftStack(values: Value[], index: number): CapturedError | undefined {
  const error = values[index];
  if (!(error instanceof Structure) || error.shape.keys[STACK] !== "stack") return undefined;
  const members = error.values.slice();
  const message = members[STACK - 1];
  const stack = members[STACK];
  if (typeof message !== "string" || typeof stack !== "string" || stack === "") return undefined;
  members[STACK] = "";
  values[index] = new Structure(error.shape, members);
  return new CapturedError("", message, stack);
}

/** False once a rule has hidden the stack's place, or all of the error. */
export function awaitsStack(error: Value): error is Structure {
  return error instanceof Structure && error.values[STACK] === "";
}

export function withStack({ shape, values }: Structure, { stack }: CapturedError): Structure {
  return new Structure(shape, values.with(STACK, stack));
}

export function writeWithStack(
  error: Structure,
  lifted: CapturedError,
  json: JsonValueEncoder,
  output: ByteWriter,
): void {
  const start = output.length;
  const openings = error.shape.derive(JSON_OPENINGS);
  for (let i = 0; i < openings.length; i++) {
    output.writeFragment(openings[i]);
    if (i !== STACK) json.write(error.values[i], output);
    // Of a stack of another form, it would write the message too.
    else if (lifted.layout !== undefined) writeJsonError(lifted, output);
    else json.write(lifted.stack, output);
  }
  output.bytes[start] = 0x7b;
  output.writeAscii("}");
}
