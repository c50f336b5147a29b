/** Whether this machine has a process of that id. */
export function isRunning(pid: number): boolean {
  try {
    // Signal 0 sends nothing: it only asks.
    return process.kill(pid, 0);
  } catch (fault) {
    return (fault as NodeJS.ErrnoException).code === "EPERM";
  }
}
