import { existsSync } from "node:fs";

/** How an archive stands to the file of its name. */
export type Archived = "nothing" | "theStart" | "all" | "otherLines";

/**
 * A crash, or a program that holds the file, can come between finishing an archive and deleting its original.
 * Only the content tells that from a new file under an old name.
 */
export async function findArchived(path: string, size: number, archive: string): Promise<Archived> {
  if (!existsSync(archive)) return "nothing";
  const whole = await digestOf(archive, { isGzip: true });
  const tail =
    whole.length > size ? await digestOf(archive, { isGzip: true, from: whole.length - size }) : whole;
  const original = await digestOf(path, { to: tail.length });
  if (original.hash !== tail.hash) return "otherLines";
  return tail.length === size ? "all" : "theStart";
}

async function digestOf(
  path: string,
  { isGzip = false, from = 0, to = Number.POSITIVE_INFINITY },
): Promise<{ hash: string; length: number }> {
  const { pipeline } = process.getBuiltinModule("node:stream/promises");
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  const input = process.getBuiltinModule("node:fs").createReadStream(path);
  let position = 0;
  const read = async (chunks: AsyncIterable<Buffer>): Promise<void> => {
    for await (const chunk of chunks) {
      hash.update(chunk.subarray(Math.max(0, from - position), Math.max(0, to - position)));
      position += chunk.length;
    }
  };
  if (isGzip) await pipeline(input, process.getBuiltinModule("node:zlib").createGunzip(), read);
  else await pipeline(input, read);
  return { hash: hash.digest("hex"), length: Math.min(position, to) - from };
}
