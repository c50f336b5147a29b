import { visit } from "jsonc-parser";
import type { Origin, Setting } from "../settings/setting.js";

/** By the number of jsonc-parser's `ParseErrorCode`. None quotes the text, which may be a secret. */
const SYNTAX_ERRORS: Readonly<Record<number, string>> = {
  1: "There is a character that JSON does not allow here. Keys and text need straight double quotes.",
  2: "This is not a valid number.",
  3: "A key in double quotes was expected.",
  4: "A value was expected.",
  5: "A colon was expected.",
  6: "A comma was expected.",
  7: "A closing } was expected.",
  8: "A closing ] was expected.",
  9: "The file should end here.",
  11: "A comment is not closed.",
  12: "A string is not closed.",
  13: "A number is cut off.",
  14: "A \\u escape needs four hexadecimal digits. Write a backslash as \\\\.",
  15: "A string has an unknown escape. Write a backslash as \\\\.",
  16: "A string has a control character. Write a tab as \\t.",
};

/** Text that is not the JSON of a configuration. */
export class JsonSyntaxError extends Error {
  constructor(
    message: string,
    readonly origin: Origin,
  ) {
    super(message);
  }
}

/** Lays JSON, with comments and trailing commas, over `root`. The `place` of `file` is its name. */
export function layJson(root: Setting, text: string, file: Origin): void {
  const open: { setting: Setting; nextIndex: number | undefined }[] = [];
  let member = { key: "", origin: file };
  const at = (line: number, column: number): Origin => ({
    ...file,
    place: `${file.place}:${line + 1}:${column + 1}`,
  });

  /** The setting that the value starting here belongs to. A member is placed at its key. */
  const next = (line: number, column: number): [Setting, Origin] => {
    const parent = open.at(-1);
    if (parent === undefined)
      throw new JsonSyntaxError("The file must hold one object, in { }.", at(line, column));
    const { key, origin } =
      parent.nextIndex === undefined ? member : { key: String(parent.nextIndex++), origin: at(line, column) };
    return [parent.setting.define(key, origin), origin];
  };

  if (text.trim() === "") throw new JsonSyntaxError("The file is empty.", at(0, 0));
  visit(
    text,
    {
      onObjectBegin(_offset, _length, line, column) {
        open.push({ setting: open.length === 0 ? root : next(line, column)[0], nextIndex: undefined });
      },
      onArrayBegin(_offset, _length, line, column) {
        const [setting] = next(line, column);
        setting.isList = true;
        open.push({ setting, nextIndex: 0 });
      },
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(key, _offset, _length, line, column) {
        member = { key, origin: at(line, column) };
      },
      onLiteralValue(value: unknown, offset, length, line, column) {
        const [setting, origin] = next(line, column);
        setting.assign(
          value,
          origin,
          typeof value === "number" ? text.slice(offset, offset + length) : undefined,
        );
      },
      onError(code, _offset, _length, line, column) {
        throw new JsonSyntaxError(SYNTAX_ERRORS[code] ?? SYNTAX_ERRORS[1], at(line, column));
      },
    },
    { allowTrailingComma: true },
  );
}
