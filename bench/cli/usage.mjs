// Loaded before a measured program: reports its CPU time and peak memory on descriptor 3.
import { writeSync } from "node:fs";

process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));
