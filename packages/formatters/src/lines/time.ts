import { Fragment } from "@hushlog/logger/internal/rendering";

/** For text that depends on time and level alone: a busy logger's events share its bytes. */
export function perMillisecond(
  textAt: (time: number, rank: number) => string,
): (time: number, rank: number) => Fragment {
  const times: number[] = [];
  const fragments: Fragment[] = [];
  return (time, rank) => {
    if (times[rank] !== time) {
      fragments[rank] = new Fragment(textAt(time, rank));
      times[rank] = time;
    }
    return fragments[rank];
  };
}

/** RFC 3339 in UTC, with milliseconds. */
export function isoTime(time: number): string {
  return new Date(time).toISOString();
}
