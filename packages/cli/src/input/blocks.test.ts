import fc from "fast-check";
import { expect, test } from "vitest";
import { SAVED_FORMS } from "../../../../tests/cli/hushlog.js";
import { readBlocks } from "./blocks.js";
import { Input } from "./inputs.js";
import { linesOf } from "./lines.js";

async function blocksOf(bytes, chunkSize) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  const blocks = [];
  for await (const block of readBlocks(new Input("-", chunks(), { say() {} }))) blocks.push(block);
  return blocks;
}

const chunkSizes = fc.integer({ min: 1, max: 40 });

test("gives the same numbered lines for any encoding, wherever the chunks end", async () => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom("a", " ", "é", "😀", "ਊ", "Ā", "഍") }));
  await fc.assert(
    fc.asyncProperty(
      lines,
      fc.constantFrom(...Object.values(SAVED_FORMS)),
      chunkSizes,
      async (middle, save, size) => {
        const all = ["the first line ".repeat(40), ...middle, "last"];
        const blocks = await blocksOf(save(`${all.join("\n")}\n`), size);
        const read = blocks.flatMap((block) =>
          [...linesOf(block)].map(({ text }, index) => [block.line + index, text]),
        );
        expect(read).toEqual(all.map((text, index) => [index + 1, text]));
      },
    ),
  );
});

test("holds any bytes in texts that encode back to them", async () => {
  const openings = fc.constantFrom(
    "plaintext".repeat(60),
    `\xff\xfe${"a\0".repeat(260)}`,
    `\xfe\xff${"\0a".repeat(260)}`,
  );
  const bytes = fc.array(fc.oneof(fc.constantFrom(0, 10, 13, 0xd8), fc.nat(255)), { size: "medium" });
  await fc.assert(
    fc.asyncProperty(openings, bytes, chunkSizes, async (opening, rest, size) => {
      const whole = Buffer.concat([Buffer.from(opening, "latin1"), Buffer.from(rest)]);
      const blocks = await blocksOf(whole, size);
      expect(Buffer.concat(blocks.map(({ text, encoding }) => encoding.encode(text)))).toEqual(whole);
    }),
  );
});
