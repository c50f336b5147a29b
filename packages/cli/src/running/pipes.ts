import { spawnSync } from "node:child_process";
import { constants, mkdtempSync, openSync, rmSync } from "node:fs";
import { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Pipe {
  readonly reader: Socket;
  /** The descriptor to give to the child, and then to close. */
  readonly writer: number;
}

/**
 * Real pipes for stdout and stderr, where they are needed and can be made. Node's own are sockets, which Linux
 * cannot open by name, so `echo > /dev/stderr` would fail.
 */
export function openPipes(): Pipe[] | undefined {
  if (process.platform !== "linux") return undefined;
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), "hushlog-"));
    const paths = [join(folder, "stdout"), join(folder, "stderr")];
    if (spawnSync("mkfifo", paths, { stdio: "ignore" }).status !== 0) return undefined;
    return paths.map((path) => {
      const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      const writer = openSync(path, constants.O_WRONLY);
      return { reader: new Socket({ fd, writable: false }), writer };
    });
  } catch {
    // A container may have no folder to write in.
    return undefined;
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}
