/** .NET's `O` format: seven decimals, then `Z` or the offset. */
export function roundTripText(time: number, offsetMinutes?: number): string {
  const clock = new Date(time + (offsetMinutes ?? 0) * 60_000).toISOString().slice(0, -1);
  return `${clock}0000${offsetMinutes === undefined ? "Z" : offsetText(offsetMinutes)}`;
}

/** Such as `+05:30`. */
export function offsetText(offsetMinutes: number): string {
  const size = Math.abs(offsetMinutes);
  const twoDigits = (part: number): string => String(Math.trunc(part)).padStart(2, "0");
  return `${offsetMinutes < 0 ? "-" : "+"}${twoDigits(size / 60)}:${twoDigits(size % 60)}`;
}

/** How far the local zone is ahead of UTC at that time. */
export function localOffsetMinutes(time: number): number {
  return 0 - new Date(time).getTimezoneOffset();
}
