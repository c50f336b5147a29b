import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { CommandError, defineCommand, FINDINGS, SUCCESS } from "../command.js";
import { SETTINGS_FILE } from "../settings.js";
import { describeFailure } from "../terminal/failures.js";

const SCHEMA = "node_modules/hushlog/schema.json";

const settings = (schema: string): string => `{
  "$schema": ${JSON.stringify(schema)},
  "Serilog": {
    "MinimumLevel": {
      "Default": "%LOG_LEVEL%",
      "Override": {}
    },
    "Enrich": ["FromLogContext", "WithSensitiveDataMasking"],
    "WriteTo": [{ "Name": "Console", "Args": { "formatter": "Auto" } }]
  }
}
`;

export const init = defineCommand({
  summary: "Write an appsettings.json with masking on; never overwrites",
  operands: "[file]",
  options: {},
  async run({ operands: [path = SETTINGS_FILE], terminal }) {
    const folder = dirname(resolve(path));
    try {
      if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
      writeFileSync(path, settings(schemaPath(folder)), { flag: "wx" });
    } catch (fault) {
      if ((fault as NodeJS.ErrnoException).code !== "EEXIST")
        throw new CommandError(`${path}: ${describeFailure(fault)}`);
      terminal.say(`${path} exists already, and is left as it is. "hushlog check" shows what it configures.`);
      return FINDINGS;
    }
    await terminal.write(`Wrote ${path}. Use it like this:

  import { Log, ReadFrom } from "hushlog";

  Log.logger = ReadFrom.configuration(${JSON.stringify(path)}).createLogger();
  Log.information("Signed in {Email}", "ada@example.com");
`);
    return SUCCESS;
  },
});

/** In a workspace, the package is installed in a folder further up. */
function schemaPath(folder: string): string {
  let owner = folder;
  while (!existsSync(join(owner, SCHEMA)) && owner !== dirname(owner)) owner = dirname(owner);
  const schema = join(existsSync(join(owner, SCHEMA)) ? owner : process.cwd(), SCHEMA);
  const path = relative(folder, schema).replaceAll("\\", "/");
  return path.startsWith(".") ? path : `./${path}`;
}
