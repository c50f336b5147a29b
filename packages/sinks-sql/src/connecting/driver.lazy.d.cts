export function requireDriver(name: string): unknown;
