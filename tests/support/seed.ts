import fc from "fast-check";

// A fixed seed keeps runs repeatable; set TEST_SEED to explore others.
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 20260304) });
