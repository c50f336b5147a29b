import { escapeTerminalCodes } from "@hushlog/logger/internal/rendering";
import { CommandError } from "../command.js";
import { describeFailure } from "./failures.js";

/** The reader has gone, as after `| head`. That ends a command, and is no failure. */
export class OutputClosed extends Error {}

/** Standard output cannot be written, so there is no point in going on to the next file. */
export class OutputFailed extends CommandError {}

export type OutputName = "stdout" | "stderr";

const OUTPUT_NAMES = { stdout: "standard output", stderr: "standard error" };
const FIRST_PROGRESS_MS = 1000;
const NEXT_PROGRESS_MS = 200;
const ERASE_LINE = "\r\x1b[K";

/** Results go to stdout; messages and progress go to stderr. */
export class Terminal {
  hasFailed = false;
  #nextProgressAt = performance.now() + FIRST_PROGRESS_MS;
  #showsProgress = false;

  constructor() {
    // Each write hears of its own failure; without a listener, Node would also throw it.
    for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  }

  /** Resolves when the reader has taken the data, so a slow one never makes memory grow. */
  async write(data: string | Uint8Array, output: OutputName = "stdout"): Promise<void> {
    if (data.length === 0) return;
    if (process.stdout.isTTY) this.endProgress();
    try {
      await new Promise<void>((resolve, reject) => {
        process[output].write(data, (fault) => (fault ? reject(fault) : resolve()));
      });
    } catch (fault) {
      const isClosed = ["EPIPE", "EOF", "ECONNRESET"].includes((fault as NodeJS.ErrnoException).code ?? "");
      throw isClosed
        ? new OutputClosed()
        : new OutputFailed(`${OUTPUT_NAMES[output]}: ${describeFailure(fault)}`);
    }
  }

  say(message: string): void {
    this.endProgress();
    process.stderr.write(`hushlog: ${escapeTerminalCodes(message)}\n`);
  }

  /** Says what failed, and makes the exit code show it, though the command may go on. */
  fail(message: string): void {
    this.hasFailed = true;
    this.say(message);
  }

  /** Resolves when all messages are out. */
  flush(): Promise<void> {
    return new Promise((resolve) => process.stderr.write("", () => resolve()));
  }

  showProgress(name: string, bytesRead: number, size: number | undefined): void {
    if (!process.stderr.isTTY || performance.now() < this.#nextProgressAt) return;
    this.#nextProgressAt = performance.now() + NEXT_PROGRESS_MS;
    const share = size ? `${Math.min(100, Math.floor((100 * bytesRead) / size))}% ` : "";
    const line = `${share}${Math.round(bytesRead / 1e6)} MB ${name}`;
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.#showsProgress = true;
  }

  endProgress(): void {
    if (this.#showsProgress) process.stderr.write(ERASE_LINE);
    this.#showsProgress = false;
  }
}
