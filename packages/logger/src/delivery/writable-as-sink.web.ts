/** Few apps have Node's streams here, so a bundle holds the code for them only on request. */
export function writableAsSink(): never {
  throw new TypeError("Outside Node, a stream is not a sink by itself. Give streamSink(stream).");
}
