import type { Account } from "@hushlog/logger/internal/delivery";
import type { EventRecord } from "@hushlog/logger/internal/events";
import { describeFault, makeFolder, ReportableError, realTimers } from "@hushlog/logger/internal/runtime";
import type { LineDestination } from "@hushlog/logger/internal/sinks";
import { Housekeeper } from "../housekeeping/housekeeper.js";
import type { FileNames, Position } from "../naming/file-names.js";
import { periodAt } from "../naming/periods.js";
import type { FileSettings } from "../settings.js";
import { LogFile } from "./log-file.js";

const MINUTE_MS = 60_000;
const MOST_HELD_FILES = 8;

/** Chooses the file for each event, and keeps it open. */
export class FileSeries implements LineDestination {
  readonly #names: FileNames;
  readonly #settings: FileSettings;
  readonly #account: Account;
  readonly #isRolling: boolean;
  readonly #housekeeper: Housekeeper;
  readonly #syncTimer: NodeJS.Timeout | undefined;
  /** Only ever moves forward, so a clock that is set back stays in the open file. */
  #position: Position = { period: "", sequence: 0 };
  /** Every period starts on a whole minute, in any zone, so the calendar is read once a minute. */
  #nextMinute = Number.NEGATIVE_INFINITY;
  #file: LogFile | undefined;
  #deletedPath: string | undefined;

  constructor(names: FileNames, settings: FileSettings, account: Account) {
    this.#names = names;
    this.#settings = settings;
    this.#account = account;
    this.#isRolling = names.interval !== "Infinite" || settings.rollOnFileSizeLimit;
    this.#housekeeper = new Housekeeper(names, settings, account);
    if (settings.flushToDiskInterval !== undefined) {
      const sync = (): void => this.#file?.syncInBackground((fault) => this.#warn("sync its file", fault));
      this.#syncTimer = realTimers.setInterval(sync, settings.flushToDiskInterval).unref();
    }
    try {
      if (!this.#isRolling) this.#open();
    } catch (fault) {
      account.drop(0, fault);
    }
  }

  needsTurn(event: EventRecord, heldBytes: number): boolean {
    const file = this.#file;
    if (file === undefined || event.time >= this.#nextMinute) return true;
    if (this.#settings.shared && !this.#measure(file)) return true;
    return file.size + heldBytes >= this.#settings.fileSizeLimitBytes;
  }

  turn({ time }: EventRecord): void {
    const { interval } = this.#names;
    this.#nextMinute =
      interval === "Infinite" ? Number.POSITIVE_INFINITY : (Math.floor(time / MINUTE_MS) + 1) * MINUTE_MS;
    const period = periodAt(time, interval);
    if (period > this.#position.period) this.#moveTo({ period, sequence: 0 });
    const { fileSizeLimitBytes, rollOnFileSizeLimit } = this.#settings;
    while ((this.#file ?? this.#open()).hasReached(fileSizeLimitBytes)) {
      if (!rollOnFileSizeLimit) {
        throw new ReportableError(
          `the file has reached fileSizeLimitBytes (${fileSizeLimitBytes}). Set rollOnFileSizeLimit to go on in a new file.`,
        );
      }
      this.#moveTo({ ...this.#position, sequence: this.#position.sequence + 1 });
    }
  }

  write(bytes: Buffer, start: number, end: number): number {
    return (this.#file ?? this.#open()).write(bytes, start, end);
  }

  confirm(): boolean {
    const whereabouts = this.#file?.locate() ?? "inPlace";
    if (whereabouts === "inPlace") return true;
    if (whereabouts !== "moved") this.#deletedPath = this.#file?.path;
    this.#closeFile();
    return whereabouts !== "deletedInUse";
  }

  retract(byteCount: number): void {
    this.#file?.retract(byteCount);
  }

  close(): Promise<void> {
    realTimers.clearInterval(this.#syncTimer);
    this.#closeFile();
    return this.#housekeeper.close();
  }

  #measure(file: LogFile): boolean {
    try {
      file.measure();
      return true;
    } catch {
      return false;
    }
  }

  #moveTo(position: Position): void {
    this.#closeFile();
    this.#position = position;
  }

  #open(): LogFile {
    makeFolder(this.#names.folder);
    if (this.#isRolling) this.#catchUp();
    const file = this.#openFirstFree();
    this.#file = file;
    // Under another name, the deleted file was only an old one that another process's retention took.
    if (file.path === this.#deletedPath)
      this.#account.warn("found its file deleted, and has made a new one.");
    this.#deletedPath = undefined;
    if (this.#isRolling) this.#housekeeper.tidy(this.#position);
    return file;
  }

  /** On Windows another program, such as a .NET app with the same settings, can hold a file for itself. */
  #openFirstFree(): LogFile {
    for (let skipped = 0; ; skipped++) {
      const position = { ...this.#position, sequence: this.#position.sequence + skipped };
      try {
        const file = new LogFile(this.#names.pathOf(position), this.#settings);
        this.#position = position;
        return file;
      } catch (fault) {
        const { code, syscall } = Object(fault) as NodeJS.ErrnoException;
        if (code !== "EBUSY" || syscall !== "open" || !this.#isRolling || skipped === MOST_HELD_FILES)
          throw fault;
      }
    }
  }

  /** An earlier run, or another process, may be further along in this period. */
  #catchUp(): void {
    const { period, sequence } = this.#position;
    const latest = this.#names.list(this.#settings.gzip).find((file) => file.period === period);
    if (latest === undefined) return;
    this.#position = { period, sequence: Math.max(sequence, latest.sequence + Number(latest.isCompressed)) };
  }

  #closeFile(): void {
    const file = this.#file;
    this.#file = undefined;
    try {
      file?.close();
    } catch (fault) {
      this.#warn("close its file", fault);
    }
  }

  #warn(action: string, fault: unknown): void {
    this.#account.warn(`could not ${action}: ${describeFault(fault)}`);
  }
}
