import { expect, test } from "vitest";
import { annotate, LargeData, NotLogged, Redacted, stringifyCensored } from "../index.js";

class Upload {
  owner = "Ada Lovelace";
  body = "x".repeat(20);
  key = "k";
  at = new Date(0);
}
annotate(Upload, { owner: Redacted({ showFirst: 1 }), body: LargeData({ threshold: 10 }), key: NotLogged });

const all = JSON.parse(JSON.stringify(new Upload()));
const body = "***Large Data Removed*** [Length: 20]";

test("applies every kind unless told otherwise, at any depth", () => {
  const expected = { owner: "A***REDACTED***", body, at: all.at };
  expect(
    stringifyCensored({ list: [new Upload()], wrapped: { toJSON: () => new Upload() } }, { space: 2 }),
  ).toBe(JSON.stringify({ list: [expected], wrapped: expected }, null, 2));
});

test("applies only the kinds that the caller chooses", () => {
  const parsed = (only) => JSON.parse(stringifyCensored(new Upload(), { only }));
  expect(parsed([LargeData])).toEqual({ ...all, body });
  expect(parsed([Redacted])).toEqual({ ...all, owner: "A***REDACTED***" });
  expect(parsed([])).toEqual(all);
  expect(() => parsed(["Redacted"])).toThrow("kinds of annotation");
});

test("reports a cycle as JSON.stringify does", () => {
  const upload = new Upload();
  upload.self = upload;
  expect(() => stringifyCensored(upload)).toThrow(/circular/);
});
