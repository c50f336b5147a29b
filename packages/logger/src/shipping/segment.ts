import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname } from "node:path";
import { eventIdOf } from "../formatting/json/compact-json-formatter.js";
import { makeFolder } from "../runtime/make-folder.js";
import { removeFile } from "../runtime/remove-file.js";
import { currentOwner, heldIds, isAbandoned, NO_OWNER } from "./ownership.js";

/** Where a sink's buffer files are: `<base><id>.<owner>.<lines sent>.<extension>`. */
export interface BufferPlace {
  readonly base: string;
  readonly extension: string;
}

const NAME = /^(\d{13}-\d{6}-[\da-z]+)\.(\w+)\.(\d+)\.(\w+)$/;
const NEWLINE = 0x0a;
/** A line starts with eight hexadecimal digits of a checksum, and a space. */
export const CHECKSUM_BYTES = 9;

let created = 0;

/**
 * One file of a disk buffer. Its name holds its owner and its progress, so one rename changes
 * either without a moment in between, and only one of several processes can take it over.
 */
export class Segment {
  /** Starts a file to append to. */
  static create(place: BufferPlace): Segment {
    const order = `${String(Date.now()).padStart(13, "0")}-${String(created++ % 1e6).padStart(6, "0")}`;
    const segment = new Segment(place, `${order}-${Math.random().toString(36).slice(2)}`, currentOwner(), 0);
    makeFolder(dirname(place.base));
    segment.#file = openSync(segment.#path, "ax+", 0o600);
    heldIds().add(segment.#id);
    return segment;
  }

  /** Takes over the files whose writers are gone, oldest first. */
  static adoptAbandoned(place: BufferPlace): Segment[] {
    const prefix = basename(place.base);
    const names = ifPossible(() => readdirSync(dirname(place.base))) ?? [];
    return names.sort().flatMap((name) => {
      const [, id, owner, sent, extension] =
        (name.startsWith(prefix) && NAME.exec(name.slice(prefix.length))) || [];
      if (extension !== place.extension) return [];
      const segment = new Segment(place, id, owner, Number(sent));
      return ifPossible(() => segment.#adopt()) ? [segment] : [];
    });
  }

  lines = 0;
  bytes = 0;
  sent: number;
  readonly #place: BufferPlace;
  readonly #id: string;
  #owner: string;
  #path: string;
  #file: number | undefined;

  private constructor(place: BufferPlace, id: string, owner: string, sent: number) {
    this.#place = place;
    this.#id = id;
    this.#owner = owner;
    this.sent = sent;
    this.#path = this.#pathFor(owner);
  }

  get isOpen(): boolean {
    return this.#file !== undefined;
  }

  append(line: string): void {
    const record = Buffer.from(`${checksumOf(line)} ${line}\n`);
    writeFileSync(this.#file as number, record);
    this.lines++;
    this.bytes += record.length;
  }

  /** Ends the appending. */
  seal(): void {
    const file = this.#file;
    this.#file = undefined;
    if (file !== undefined) ifPossible(() => closeSync(file));
  }

  /** Seals the file, and gives each line that is not sent yet: undefined for one that is damaged or gone. */
  readUnsent(): (string | undefined)[] {
    const records = this.#read().toString().split("\n").slice(0, -1);
    this.seal();
    return Array.from({ length: this.lines - this.sent }, (_, index) => {
      const record = records[this.sent + index] ?? "";
      const line = record.slice(CHECKSUM_BYTES);
      return record.startsWith(checksumOf(line)) ? line : undefined;
    });
  }

  /** If this cannot be recorded, the worst that follows is a repeat after a restart. */
  markSent(sent: number): void {
    this.sent = sent;
    ifPossible(() => this.#rename(this.#owner));
  }

  renewLease(): void {
    ifPossible(() => utimesSync(this.#path, new Date(), new Date()));
  }

  /** Lets go of the file: it is deleted if all is sent, and else left for another sink. */
  release(): void {
    this.seal();
    ifPossible(() => (this.sent >= this.lines ? removeFile(this.#path) : this.#rename(NO_OWNER)));
    heldIds().delete(this.#id);
  }

  #adopt(): boolean {
    if (!isAbandoned(this.#path, this.#id, this.#owner)) return false;
    this.renewLease();
    this.#rename(currentOwner());
    // A last line without its newline was torn by a crash, before its log call returned.
    const content = readFileSync(this.#path);
    for (let at = content.indexOf(NEWLINE); at >= 0; at = content.indexOf(NEWLINE, at + 1)) this.lines++;
    this.bytes = content.length;
    this.sent = Math.min(this.sent, this.lines);
    heldIds().add(this.#id);
    return true;
  }

  /** An open file can be read even after its folder has been deleted. */
  #read(): Buffer {
    try {
      if (this.#file === undefined) return readFileSync(this.#path);
      const content = Buffer.allocUnsafe(this.bytes);
      return content.subarray(0, readSync(this.#file, content, 0, this.bytes, 0));
    } catch (fault) {
      if ((fault as NodeJS.ErrnoException).code === "ENOENT") return Buffer.alloc(0);
      throw fault;
    }
  }

  #rename(owner: string): void {
    const path = this.#pathFor(owner);
    renameSync(this.#path, path);
    this.#owner = owner;
    this.#path = path;
  }

  #pathFor(owner: string): string {
    return `${this.#place.base}${this.#id}.${owner}.${this.sent}.${this.#place.extension}`;
  }
}

/** Of the text as it reads back from UTF-8, which has no lone surrogates. */
function checksumOf(line: string): string {
  return eventIdOf(line.replace(/[\ud800-\udfff]/g, "\ufffd"))
    .toString(16)
    .padStart(8, "0");
}

/** For steps that may fail without harm, as when another process has been quicker. */
function ifPossible<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
