/** The libraries that know encodings. The packages that read files depend on them, and load them late. */
export interface TextLibraries {
  detect(
    bytes: Uint8Array,
    options: { includeEncodings: string[]; maxBytes: number },
  ): { encoding: string | null };
  decode(bytes: Uint8Array, encoding: string): string;
}

/** What a settings file says, and what its reader must pass on to the user. */
export interface SavedText {
  /** Undefined if the file is not text. */
  readonly text: string | undefined;
  readonly notice?: string | undefined;
}

const SAVED_AS = ["utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "windows-1252"];

/** The text of a settings file, as an editor or a shell saved it. */
export function savedText(bytes: Uint8Array, loadLibraries: () => TextLibraries): SavedText {
  const plain = new TextDecoder().decode(bytes);
  // The detector would say the same of these, and loading it takes longer than all the rest of a start.
  if (!/[\0\ufffd]/.test(plain)) return { text: plain };
  const { detect, decode } = loadLibraries();
  const { encoding } = detect(bytes, { includeEncodings: SAVED_AS, maxBytes: bytes.length });
  if (encoding === null)
    return { text: undefined, notice: "The file is not text in a known encoding. Save it as UTF-8." };
  const notice = /^utf/i.test(encoding)
    ? undefined
    : "The file is not UTF-8 or UTF-16, and was read as Windows-1252. In any other encoding, its names beyond ASCII match nothing, under masking too. Save it as UTF-8.";
  // The decoder is the better judge of the byte order.
  return { text: decode(bytes, encoding.replace(/-[lb]e$/, "")), notice };
}
