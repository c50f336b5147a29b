/** A name as it is compared: without the spaces around it, and with accents as most keyboards type them. */
export function comparable(name: string): string {
  return name.trim().normalize();
}
