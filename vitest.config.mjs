import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

// These need more than a checkout, or minutes, so each runs alone: `vitest run --mode <name>`.
const SEPARATE_SUITES = ["conformance", "package", "faults", "backends", "runtimes", "windows"];

export default defineConfig(({ mode }) => ({
  resolve: {
    // Tests in this process read the sources; child processes load the build.
    alias: [
      { find: /^hushlog$/, replacement: `${root}src/index.ts` },
      { find: /^hushlog\/(pino|winston)$/, replacement: `${root}src/$1.ts` },
      { find: /^@hushlog\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@hushlog\/([\w-]+)\/internal$/, replacement: `${root}packages/$1/src/internal.ts` },
      { find: /^@hushlog\/logger\/internal\/(\w+)$/, replacement: `${root}packages/logger/src/$1/index.ts` },
    ],
  },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    restoreMocks: true,
    unstubEnvs: true,
    env: { TZ: "UTC" },
    setupFiles: [`${root}tests/support/seed.ts`],
    ...(SEPARATE_SUITES.includes(mode)
      ? { include: [`tests/${mode}/**/*.test.ts`] }
      : {
          // Many tests wait for a child process or a timer, so a worker for each core would leave them idle.
          maxWorkers: availableParallelism() + 1,
          exclude: ["**/node_modules/**", "**/dist/**", ...SEPARATE_SUITES.map((name) => `tests/${name}/**`)],
        }),
  },
}));
