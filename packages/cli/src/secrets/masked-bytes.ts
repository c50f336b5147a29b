import { placed, replaceSpans, type SecretFinder } from "@hushlog/masking/internal";
import type { Block } from "../input/blocks.js";
import { type SearchedBlock, searchBlocks } from "./secret-search.js";

/** The bytes of the blocks with each secret replaced. What a preview has shown is not given again. */
export async function* maskBlocks(
  blocks: AsyncIterable<Block>,
  finder: SecretFinder,
): AsyncGenerator<Buffer> {
  let shown = 0;
  for await (const searched of searchBlocks(blocks, finder)) {
    const { bytes, isPreview } = searched.block;
    if (shown < bytes.length) yield maskedFrom(shown, searched);
    shown = isPreview ? Math.max(shown, bytes.length) : Math.max(0, shown - bytes.length);
  }
}

function maskedFrom(offset: number, { block, findings }: SearchedBlock): Buffer {
  const { bytes, text, encoding } = block;
  if (findings.length === 0) return bytes.subarray(offset);
  if (offset === 0) return encoding.encode(replaceSpans(text, findings));
  const from = encoding.decode(bytes.subarray(0, offset)).length;
  const ahead = findings
    .filter(({ end }) => end > from)
    .map((finding) => placed(finding, Math.max(0, finding.start - from), finding.end - from));
  return encoding.encode(replaceSpans(text.slice(from), ahead));
}
