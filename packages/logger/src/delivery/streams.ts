/** What `streamSink` writes to: a Node `Writable`, or any other object with a `write` method for text. */
export interface WritableLike {
  write(line: string): unknown;
}

/** The members that a stream may have. Only Node's own streams have all of them. */
export interface Stream {
  write(line: string, done?: (fault?: unknown) => void): unknown;
  on?(name: string, listener: (fault?: unknown) => void): unknown;
  off?(name: string, listener: (fault?: unknown) => void): unknown;
  flush?(done: () => void): unknown;
  readonly writableLength?: number;
  readonly writableEnded?: boolean;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
}

/** Whether the `emit` of `candidate` announces events to listeners, and so would swallow a log event. */
export function isEmitter(candidate: object): boolean {
  if (typeof (candidate as Stream).writableLength === "number") return true;
  let owner: object | null = candidate;
  while (owner !== null && !Object.hasOwn(owner, "emit")) owner = Object.getPrototypeOf(owner);
  // By its neighbours, not its identity: `node:domain` replaces the method, and other realms have their own.
  return owner !== null && Object.hasOwn(owner, "removeAllListeners") && Object.hasOwn(owner, "listeners");
}

export function isWritable(candidate: unknown): candidate is WritableLike {
  return typeof (candidate as WritableLike | undefined)?.write === "function";
}
