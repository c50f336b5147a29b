import type { MaskingOperator } from "hushlog";

const MEMBER_NUMBER = /\bMB-\d{6}(\d{2})\b/g;

/** A masking operator of the app's own: it keeps only the last two digits of a member number. */
export class MemberNumberOperator implements MaskingOperator {
  mask(text: string): string {
    return text.replace(MEMBER_NUMBER, "MB-******$1");
  }
}
