#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { runCli } from "@hushlog/cli";
import { plugin } from "./built-in-plugins.js";
import { validatorFor } from "./validators.js";

const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

const code = await runCli(process.argv.slice(2), { builtIns: { plugin, validatorFor }, version });
// A module that the configuration names may have left a timer or a socket open.
process.exit(code);
