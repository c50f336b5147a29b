import { plugin as enrichers } from "@hushlog/enrichers";
import { plugin as expressions } from "@hushlog/expressions";
import { plugin as formatters } from "@hushlog/formatters";
import { plugin as http } from "@hushlog/http";
import { plugin as logger, type Plugin } from "@hushlog/logger";
import { mergePlugins } from "@hushlog/logger/internal/plugins";
import { plugin as masking } from "@hushlog/masking";
import { plugin as sinksConsole } from "@hushlog/sinks-console";
import { plugin as sinksFile } from "@hushlog/sinks-file";
import { plugin as sinksRemote } from "@hushlog/sinks-remote";
import { plugin as sinksSql } from "@hushlog/sinks-sql";

/** Every built-in name that configuration knows. */
export const plugin: Plugin = mergePlugins(
  logger,
  sinksConsole,
  sinksFile,
  sinksRemote,
  sinksSql,
  formatters,
  enrichers,
  masking,
  expressions,
  http,
);
