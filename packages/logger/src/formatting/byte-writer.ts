const HEAD_BYTES = 16;
const PADDING = " ".repeat(HEAD_BYTES);

/**
 * Bytes that are written often, packed eight to a number so that they are copied in an eighth of the steps.
 * Valid UTF-8 never forms a NaN, the one number whose bits a copy could change.
 */
export class Fragment {
  readonly length: number;
  // Most fragments are keys that fit in these two, and then need no loop.
  readonly first: number;
  readonly second: number;
  // Starts with a fraction, so that V8 stores every fragment's words the same way.
  readonly rest: number[] = [0.5];

  constructor(text: string) {
    const bytes = Buffer.from(text + PADDING);
    this.length = bytes.length - HEAD_BYTES;
    this.first = bytes.readDoubleLE(0);
    this.second = bytes.readDoubleLE(8);
    for (let at = HEAD_BYTES; at < this.length; at += 8)
      this.rest[(at - HEAD_BYTES) / 8] = bytes.readDoubleLE(at);
  }
}

/** Below this length a loop beats a call into Node's encoder. */
const SHORT_TEXT = 48;

/** A buffer that grows as UTF-8 is appended to it. */
export class ByteWriter {
  static #spare: ByteWriter | undefined;

  /** What `write` appends to an empty writer, as a string. */
  static textOf(write: (output: ByteWriter) => void): string {
    const output = ByteWriter.#spare ?? new ByteWriter(4096);
    ByteWriter.#spare = undefined;
    write(output);
    const text = output.bytes.toString("utf8", 0, output.length);
    output.clear();
    ByteWriter.#spare = output;
    return text;
  }

  /** Valid up to `length`. Replaced whenever the writer grows. */
  bytes: Buffer;
  /** The same memory as `bytes`. */
  view: DataView;
  length = 0;
  /** The length of `bytes`, which is cheaper to read here. */
  #capacity = 0;
  readonly #usualCapacity: number;

  constructor(capacity: number) {
    this.#capacity = this.#usualCapacity = capacity;
    this.bytes = Buffer.allocUnsafeSlow(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Empties the writer, and gives back the room that a huge event took. */
  clear(): void {
    this.length = 0;
    if (this.#capacity > 4 * this.#usualCapacity) this.#resize(this.#usualCapacity);
  }

  /** Makes room for `count` more bytes, and returns the buffer to write them to. */
  reserve(count: number): Buffer {
    if (this.length + count > this.#capacity) this.#resize(Math.max(this.length + count, 2 * this.#capacity));
    return this.bytes;
  }

  writeByte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  writeFragment(fragment: Fragment): void {
    const { length } = fragment;
    this.reserve(length + HEAD_BYTES);
    const { view, length: start } = this;
    view.setFloat64(start, fragment.first, true);
    view.setFloat64(start + 8, fragment.second, true);
    for (let at = HEAD_BYTES; at < length; at += 8) {
      view.setFloat64(start + at, fragment.rest[(at - HEAD_BYTES) >> 3], true);
    }
    this.length = start + length;
  }

  /** For text that is known to be ASCII, such as a number. */
  writeAscii(text: string): void {
    const bytes = this.reserve(text.length);
    const start = this.length;
    for (let i = 0; i < text.length; i++) bytes[start + i] = text.charCodeAt(i);
    this.length = start + text.length;
  }

  /** For a whole number from 0 to 2³¹ − 1. Pads it with zeros to `width`. */
  writeDigits(value: number, width: number = 1): void {
    let count = 1;
    for (let bound = 10; value >= bound || count < width; bound *= 10) count++;
    const bytes = this.reserve(count);
    const start = this.length;
    let rest = value | 0;
    for (let at = start + count - 1; at >= start; at--) {
      const next = (rest / 10) | 0;
      bytes[at] = 0x30 + rest - 10 * next;
      rest = next;
    }
    this.length = start + count;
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
    this.length = start + bytes.write(text, start);
  }

  #resize(capacity: number): void {
    const bytes = Buffer.allocUnsafeSlow(capacity);
    this.bytes.copy(bytes, 0, 0, this.length);
    this.bytes = bytes;
    this.#capacity = capacity;
    this.view = new DataView(bytes.buffer);
  }
}
