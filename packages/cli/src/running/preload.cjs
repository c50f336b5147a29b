// Loaded into each Node program under `hushlog run`. Node queues what a full pipe does not take, and loses that
// when it crashes or calls `process.exit`. This has it wait instead, as it does on a terminal.
try {
  const { fstatSync } = require("node:fs");
  // After a plain `fstat` of a pipe, Node's `realpath` stops following links, and linked packages break.
  const pipes = [1, 2].map((descriptor) => String(fstatSync(descriptor, { bigint: true }).ino));
  // The first program names the pipes. One that it makes for a child of its own may never be read.
  if (!process.env.HUSHLOG_RUN_PIPES) process.env.HUSHLOG_RUN_PIPES = pipes.join();
  ["stdout", "stderr"].forEach((name, index) => {
    if (process.env.HUSHLOG_RUN_PIPES.split(",").includes(pipes[index]))
      process[name]._handle.setBlocking(true);
  });
} catch {
  // A worker thread has no pipe of its own, and a file needs no help.
}
