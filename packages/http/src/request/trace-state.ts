// The grammar and limits of W3C Trace Context, "tracestate Header".
const MEMBER = /^([a-z\d][a-z\d_*/@-]{0,255})=[\x20-\x2b\x2d-\x3c\x3e-\x7e]{1,256}$/;
const MOST_MEMBERS = 32;
const LONGEST_STATE = 512;
const LONG_MEMBER = 128;

/** The well-formed entries of a `tracestate`, each key once. If too long, it loses whole entries. */
export function traceStateToSend(header: string): string {
  const byKey = new Map<string, string>();
  for (const part of header.split(",")) {
    const member = part.trim();
    const key = MEMBER.exec(member)?.[1];
    if (key !== undefined && !byKey.has(key) && byKey.size < MOST_MEMBERS) byKey.set(key, member);
  }
  const members = [...byKey.values()];
  while (members.join(",").length > LONGEST_STATE) {
    // The long entries go first. With none left the index is -1, which is the last entry.
    members.splice(
      members.findLastIndex((member) => member.length > LONG_MEMBER),
      1,
    );
  }
  return members.join(",");
}
