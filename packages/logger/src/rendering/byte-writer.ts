import { allocateBytes, putUtf8, textOfUtf8 } from "../runtime/bytes.js";
import { FRAGMENT_SLACK, type Fragment } from "./fragment.js";

/** Below this length a loop beats a call into Node's encoder. */
const SHORT_TEXT = 48;

/**
 * A buffer that grows as UTF-8 is appended to it. Functions named `put…` write to its `view`, into room that
 * their caller has reserved, so that one check serves several of them.
 */
export class ByteWriter {
  /** As many as were ever borrowed at once, which the depth of an error's causes limits. */
  static readonly #spares: ByteWriter[] = [];

  /** An empty writer, for use until `giveBack`. */
  static borrow(): ByteWriter {
    return ByteWriter.#spares.pop() ?? new ByteWriter(4096);
  }

  /** What `write` appends to an empty writer, as a string. */
  static textOf(write: (output: ByteWriter) => void): string {
    const output = ByteWriter.borrow();
    write(output);
    const text = textOfUtf8(output.bytes, 0, output.length);
    output.giveBack();
    return text;
  }

  /** Valid up to `length`. Replaced whenever the writer grows. */
  bytes: Uint8Array;
  /** The same memory as `bytes`. */
  view: DataView;
  length = 0;
  /** The length of `bytes`, which is cheaper to read here. */
  #capacity = 0;
  readonly #usualCapacity: number;

  constructor(capacity: number) {
    this.#capacity = this.#usualCapacity = capacity;
    this.bytes = allocateBytes(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  giveBack(): void {
    this.clear();
    ByteWriter.#spares.push(this);
  }

  /** Empties the writer, and gives back the room that a huge event took. */
  clear(): void {
    this.length = 0;
    if (this.#capacity > 4 * this.#usualCapacity) this.#resize(this.#usualCapacity);
  }

  /** Makes room for `count` more bytes, and returns the buffer to write them to. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.#capacity) this.#grow(count);
    return this.bytes;
  }

  writeByte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  writeFragment(fragment: Fragment): void {
    this.reserve(fragment.length + FRAGMENT_SLACK);
    this.length = fragment.put(this.view, this.length);
  }

  writeBytes(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  /** For text that is known to be ASCII, such as a number. */
  writeAscii(text: string): void {
    const bytes = this.reserve(text.length);
    const start = this.length;
    for (let i = 0; i < text.length; i++) bytes[start + i] = text.charCodeAt(i);
    this.length = start + text.length;
  }

  writeText(text: string): void {
    const bytes = this.reserve(3 * text.length);
    const start = this.length;
    if (text.length < SHORT_TEXT) {
      let allUnits = 0;
      for (let i = 0; i < text.length; i++) {
        const unit = text.charCodeAt(i);
        bytes[start + i] = unit;
        allUnits |= unit;
      }
      if (allUnits < 0x80) {
        this.length = start + text.length;
        return;
      }
    }
    this.length = start + putUtf8(bytes, start, text);
  }

  #grow(count: number): void {
    this.#resize(Math.max(this.length + count, 2 * this.#capacity));
  }

  #resize(capacity: number): void {
    const bytes = allocateBytes(capacity);
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.#capacity = capacity;
    this.view = new DataView(bytes.buffer);
  }
}
