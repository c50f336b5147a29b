import { oneOf } from "@hushlog/logger/internal/runtime";
import { asBoolean, asDecimal, asFloat, asInteger, asText, asTime, asUuid, type Fit } from "../rows/cells.js";

export interface DataType {
  readonly name: string;
  readonly fit: Fit;
  /** It is declared with a length. */
  readonly isText: boolean;
}

/** Without its `Z`, which `datetime` and `smalldatetime` need not, and within what they can hold. */
const asClockTime =
  (first: string, last: string): Fit =>
  (value) => {
    const text = asTime(value)?.slice(0, -1);
    return text !== undefined && text >= first && text < last ? text : null;
  };

const asTimeOfDay: Fit = (value) =>
  /^(?:[01]\d|2[0-3])(?::[0-5]\d){1,2}(?:\.\d{1,7})?$/.exec(asText(value) ?? "")?.[0] ?? null;

/** By name: its number in .NET's `SqlDbType`, and what fits it. */
const dataTypes = (): Record<string, [number, Fit]> => ({
  nvarchar: [12, asText],
  varchar: [22, asText],
  nchar: [10, asText],
  char: [3, asText],
  xml: [25, asText],
  bit: [2, asBoolean],
  tinyint: [20, asInteger(8, 0n)],
  smallint: [16, asInteger(16)],
  int: [8, asInteger(32)],
  bigint: [0, asInteger(64)],
  real: [13, asFloat(3.4e38, 1.2e-38)],
  float: [6, asFloat(1.79e308, 2.3e-308)],
  decimal: [5, asDecimal(9.9e17)],
  money: [9, asDecimal(9.2e14)],
  smallmoney: [17, asDecimal(214_748)],
  uniqueidentifier: [14, asUuid],
  date: [31, asClockTime("1000", "9999")],
  time: [32, asTimeOfDay],
  smalldatetime: [15, asClockTime("1900", "2079")],
  datetime: [4, asClockTime("1753", "9999")],
  datetime2: [33, asClockTime("1000", "9999")],
  datetimeoffset: [34, asTime],
});

/** For set-up code: by its name in any letter case, or by its number. */
export function dataTypeOf(written: string): DataType {
  const types = dataTypes();
  const names = Object.keys(types);
  const name =
    names.find((each) => String(types[each][0]) === String(written)) ?? oneOf("dataType", written, names);
  return { name, fit: types[name][1], isText: name.endsWith("char") };
}
