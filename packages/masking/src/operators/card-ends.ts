/** A separator next to the mask stays, so that the groups still read as they did. */
export function keepCardEnds(card: string, mask: string): string {
  const ends = /^((?:\d[ -]?){4})[\d -]{3,}?((?:[ -]?\d){6})$/.exec(card);
  return ends === null ? mask : ends[1] + mask + ends[2];
}
