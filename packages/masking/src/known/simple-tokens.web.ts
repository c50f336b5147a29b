/** To keep the download small, an event's secrets always become a set of known values. */
export function simpleTokensOf(): undefined {}
