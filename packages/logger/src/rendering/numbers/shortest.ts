/** A number as .NET writes it without a format: the shortest digits that read back the same. */
export function shortestText(value: number): string {
  const size = Math.abs(value);
  if ((size >= 1e-4 && size < 1e17) || size === 0 || !Number.isFinite(value)) return String(value);
  const [digits, exponent] = value.toExponential().split("e");
  return `${digits}E${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}
