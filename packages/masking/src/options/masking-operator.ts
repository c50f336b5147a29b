/** Finds secrets in text. If it throws, the whole text is replaced by the mask. */
export interface MaskingOperator {
  /** Returns `text` with each secret replaced, usually by `maskValue`. */
  mask(text: string, maskValue: string): string;
}
