import { scalarFormatter } from "@hushlog/logger/internal/rendering";
import { Instant } from "@hushlog/logger/internal/values";

/** The names that one `indexFormat` gives. */
export interface IndexNames {
  /** Matches them all, for a template. */
  readonly pattern: string;
  nameAt(time: number): string;
}

const DATE_HOLE = /\{0(?::([^}]*))?\}/g;
const VALID_NAME = /^(?![-_+])(?!\.\.?$)[^\s\\/*?"<>|,#:{}]{1,255}$/;

/** For set-up code: throws if `format` gives a name that the server would refuse for every event. */
export function indexNames(format: string, argument: string): IndexNames {
  const scalars = scalarFormatter();
  let second = Number.NaN;
  let name = "";
  const nameAt = (time: number): string => {
    if (Math.floor(time / 1000) === second) return name;
    second = Math.floor(time / 1000);
    name = format
      .replace(DATE_HOLE, (_, dateFormat?: string) => scalars(new Instant(time, 0), dateFormat))
      .toLowerCase();
    return name;
  };
  if (VALID_NAME.test(nameAt(0))) return { pattern: format.replace(DATE_HOLE, "*").toLowerCase(), nameAt };
  throw new RangeError(
    `${argument} must give an index name, such as "logs-{0:yyyy.MM.dd}": no space, none of \\ / * ? " < > | , # : and no - _ + at the start.`,
  );
}

/** A data stream is `type-dataset-namespace`. Elastic's sink fills in the parts that a name lacks. */
export function wholeStreamName(name: string): string {
  const given = name.split("-");
  return name.includes("{") ? name : [...given, ...["generic", "default"].slice(given.length - 1)].join("-");
}
