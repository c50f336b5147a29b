import { readdirSync, statSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Terminal } from "../terminal/terminal.js";
import { attempt, CHUNK_BYTES, Input, isSameFile, listPaths, openInput, STANDARD_INPUT } from "./inputs.js";

/** Polling, because change events do not come from network and container mounts. */
const POLL_MS = 100;
const FINGERPRINT_BYTES = 256;
/** The names that the file sink rolls through: `app-20260304_001.clef`. */
const ROLLED_NAME = /^(.*?)((?:19|20)\d\d(?:\d\d){0,4})?(?:_(\d{3,}))?(\.[^.]*)?$/;

/** Reads each file in turn, then all of them as they grow, until the process is stopped. */
export async function followInputs(
  operands: readonly string[],
  terminal: Terminal,
  work: (input: Input) => Promise<void>,
): Promise<void> {
  const stop = new AbortController();
  const taken = new Set<string>();
  const followers: Promise<void>[] = [];
  try {
    for (const path of listPaths(operands, terminal)) {
      if (path === STANDARD_INPUT || path.endsWith(".gz") || !statSync(path).isFile()) {
        await attempt(path, terminal, () => work(openInput(path, terminal)));
        continue;
      }
      await new Promise<void>((caughtUp, failed) => {
        const file = new FollowedFile(path, taken, stop.signal, caughtUp);
        const follower = attempt(path, terminal, () => file.follow(terminal, work));
        followers.push(follower);
        follower.then(caughtUp, failed);
      });
    }
    await Promise.all(followers);
  } finally {
    stop.abort();
  }
}

class FollowedFile {
  #path: string;
  /** Files that were there at the start, or that another follower has moved on to. */
  readonly #taken: Set<string>;
  readonly #stop: AbortSignal;
  readonly #caughtUp: () => void;

  constructor(path: string, taken: Set<string>, stop: AbortSignal, caughtUp: () => void) {
    this.#path = path;
    this.#taken = taken;
    this.#stop = stop;
    this.#caughtUp = caughtUp;
  }

  /** After each rotation the file is a new input, with its own encoding and line numbers. */
  async follow(terminal: Terminal, work: (input: Input) => Promise<void>): Promise<void> {
    for (const path of laterFiles(this.#path)) this.#taken.add(resolve(path));
    while (!this.#stop.aborted) {
      const file = await open(this.#path);
      try {
        await work(new Input(this.#path, this.#chunksUntilRotation(file), terminal));
      } finally {
        await file.close();
      }
    }
  }

  async *#chunksUntilRotation(file: FileHandle): AsyncGenerator<Buffer> {
    let position = 0;
    let lastBytes: Buffer = Buffer.alloc(0);
    let isRotated = false;
    while (!this.#stop.aborted) {
      // The last bytes are read again: a file may be truncated and then outgrow its old size between two looks.
      const { buffer, bytesRead } = await file.read(
        Buffer.allocUnsafe(CHUNK_BYTES),
        0,
        CHUNK_BYTES,
        position - lastBytes.length,
      );
      const bytes = buffer.subarray(0, bytesRead);
      if (!bytes.subarray(0, lastBytes.length).equals(lastBytes)) return;
      const chunk = bytes.subarray(lastBytes.length);
      position += chunk.length;
      lastBytes = bytes.subarray(-FINGERPRINT_BYTES);
      if (chunk.length > 0) {
        yield chunk;
      } else if (isRotated) {
        return;
      } else {
        this.#caughtUp();
        // The wait comes after the look, so a writer has time to finish with the old file.
        isRotated = await this.#findsRotation(file);
        await setTimeout(POLL_MS);
      }
    }
  }

  async #findsRotation(file: FileHandle): Promise<boolean> {
    const current = statSync(this.#path, { throwIfNoEntry: false });
    // A new file that is still empty may not have been handed to the writer yet.
    if (current !== undefined && current.size > 0 && !isSameFile(current, await file.stat())) return true;
    const next = laterFiles(this.#path).find((path) => !this.#taken.has(resolve(path)));
    if (next === undefined) return false;
    this.#taken.add(resolve(next));
    this.#path = next;
    return true;
  }
}

/** The files that the file sink would roll on to from `path`, in order. */
function laterFiles(path: string): string[] {
  const folder = dirname(path);
  if (statSync(folder, { throwIfNoEntry: false }) === undefined) return [];
  const own = placeInSeries(basename(path));
  return readdirSync(folder)
    .map(placeInSeries)
    .filter(({ series, place }) => series === own.series && place > own.place)
    .sort((a, b) => (a.place < b.place ? -1 : 1))
    .map(({ name }) => join(folder, name));
}

function placeInSeries(name: string): { name: string; series: string; place: string } {
  const [, stem = name, date = "", sequence = "", extension = ""] = ROLLED_NAME.exec(name) ?? [];
  return { name, series: `${stem}/${date.length}/${extension}`, place: date + sequence.padStart(12, "0") };
}
