import {
  type ByteWriter,
  Fragment,
  type JsonValueEncoder,
  quoteJson,
} from "@hushlog/logger/internal/rendering";
import type { ShapeDeriver } from "@hushlog/logger/internal/values";
import { type Fields, group } from "./line-format.js";

/** `,"key":` for each key. */
export const JSON_OPENINGS: ShapeDeriver<Fragment[]> = {
  fromKeys: (keys) => keys.map((key) => new Fragment(`,${quoteJson(key)}:`)),
};

/** Adds members to an object that has some already. */
export function writeJsonFields(fields: Fields, json: JsonValueEncoder, output: ByteWriter): void {
  const { shape, values } = group(fields);
  json.writeMembers(shape.derive(JSON_OPENINGS), values, output);
}
