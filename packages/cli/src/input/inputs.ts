import {
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  type Stats,
  statSync,
} from "node:fs";
import { join } from "node:path";
import { escapeText } from "@hushlog/logger/internal/rendering";
import { CommandError } from "../command.js";
import { describeFailure } from "../terminal/failures.js";
import { OutputClosed, OutputFailed, type Terminal } from "../terminal/terminal.js";
import { isDraft } from "./drafts.js";

export const STANDARD_INPUT = "-";
export const CHUNK_BYTES = 64 * 1024;

/** Enough to know a place by, without burying the rest of stderr. */
const MOST_NOTES = 20;

/** One file or stream, to be read once. */
export class Input {
  readonly name: string;
  readonly #terminal: Terminal;
  #notes = 0;

  constructor(
    path: string,
    readonly chunks: AsyncIterable<Buffer>,
    terminal: Terminal,
  ) {
    this.name = nameOf(path);
    this.#terminal = terminal;
  }

  /** Tells the user of a line that could not be read as usual. */
  note(line: number, message: string): void {
    this.#notes++;
    if (this.#notes <= MOST_NOTES) this.#terminal.say(`${this.name}:${line}: ${message}`);
    if (this.#notes === MOST_NOTES + 1)
      this.#terminal.say(`${this.name}:${line}: more such lines from here on`);
  }
}

export function openInput(path: string, terminal: Terminal): Input {
  const stats = path === STANDARD_INPUT ? fstatSync(0) : statSync(path);
  if (stats.isFile() && isTheOutput(stats)) throw new CommandError("it is also the output.");
  if (path === STANDARD_INPUT && !stats.isFile()) return new Input(path, process.stdin, terminal);
  return new Input(
    path,
    stats.isFile() ? fileChunks(path, stats.size, terminal) : createReadStream(path),
    terminal,
  );
}

function isTheOutput(file: Stats): boolean {
  try {
    return isSameFile(file, fstatSync(1));
  } catch {
    // Node for Windows cannot describe every handle that it inherits.
    return false;
  }
}

/** A regular file never makes us wait, so its reads skip the round trip through the thread pool. */
async function* fileChunks(path: string, size: number, terminal: Terminal): AsyncGenerator<Buffer> {
  const file = path === STANDARD_INPUT ? 0 : openSync(path, "r");
  try {
    for (let position = 0; ; ) {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      const bytesRead = readSync(file, buffer);
      if (bytesRead === 0) return;
      position += bytesRead;
      terminal.showProgress(nameOf(path), position, size);
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    if (path !== STANDARD_INPUT) closeSync(file);
  }
}

/** The files that the operands stand for. A draft is none of them; `onDraft` says whether it has dealt with one. */
export function listPaths(
  operands: readonly string[],
  terminal: Terminal,
  onDraft?: (path: string) => boolean,
): string[] {
  if (operands.length > 0) {
    return operands
      .flatMap((path) => filesAt(path, terminal))
      .filter((path) => {
        if (!isDraft(path)) return true;
        if (onDraft?.(path) !== true) terminal.say(`${nameOf(path)}: skipped, as the draft of another file.`);
        return false;
      });
  }
  if (process.stdin.isTTY) throw new CommandError("Name a file, or pipe logs in.");
  return [STANDARD_INPUT];
}

/** Does one file's work. A failure is reported and shows in the exit code, but the other files get their turn. */
export async function attempt(path: string, terminal: Terminal, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (fault) {
    if (fault instanceof OutputClosed || fault instanceof OutputFailed) throw fault;
    terminal.fail(`${nameOf(path)}: ${describeFailure(fault)}`);
  } finally {
    terminal.endProgress();
  }
}

export async function forEachInput(
  operands: readonly string[],
  terminal: Terminal,
  work: (input: Input, path: string) => Promise<void>,
  onDraft?: (path: string) => boolean,
): Promise<void> {
  for (const path of listPaths(operands, terminal, onDraft)) {
    await attempt(path, terminal, () => work(openInput(path, terminal), path));
  }
}

/** Some versions of Node on Windows give one file two values of `dev`. */
export function isSameFile(a: Stats, b: Stats): boolean {
  return a.ino === b.ino && (a.dev === b.dev || (a.birthtimeMs === b.birthtimeMs && a.size === b.size));
}

function nameOf(path: string): string {
  return path === STANDARD_INPUT ? "stdin" : escapeText(path);
}

/** Below a folder, a link counts only if it leads to a file, so the walk cannot go round. */
function filesAt(path: string, terminal: Terminal): string[] {
  try {
    if (path === STANDARD_INPUT || !statSync(path).isDirectory()) return [path];
    return readdirSync(path, { withFileTypes: true })
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const child = join(path, entry.name);
        if (entry.isDirectory()) return filesAt(child, terminal);
        return statSync(child, { throwIfNoEntry: false })?.isFile() ? [child] : [];
      });
  } catch (fault) {
    terminal.fail(`${nameOf(path)}: ${describeFailure(fault)}`);
    return [];
  }
}
