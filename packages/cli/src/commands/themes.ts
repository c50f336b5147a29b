import { LoggerConfiguration, type LogLevel } from "@hushlog/logger";
import { BUILT_IN_THEMES, consoleFormatter } from "@hushlog/sinks-console/internal";
import { defineCommand, SUCCESS } from "../command.js";
import { COLOR_OPTIONS, depthFor } from "../viewing/event-formatter.js";

const SAMPLE_ERROR = Object.assign(new Error("Card declined"), {
  stack: "Error: Card declined\n    at charge (checkout.js:42:11)",
});

const SAMPLES: readonly (readonly [LogLevel, ...call: [string | Error, ...unknown[]]])[] = [
  ["Verbose", "Cache hit: {Hit}, expires {Expiry}", true, null],
  ["Debug", "Query took {Elapsed:0.0} ms", 12.34],
  ["Information", "Placed {@Order}", { id: 1042, items: ["tea"], gift: false }],
  ["Warning", "Stock of {Sku} is down to {Count}", "tea", 3],
  ["Error", SAMPLE_ERROR, "Payment {PaymentId} failed", "p-77"],
  ["Fatal", "Shutting down"],
];

export const themes = defineCommand({
  summary: "Preview every console theme",
  operands: "",
  options: COLOR_OPTIONS,
  async run({ options, terminal }) {
    const depth = depthFor(options);
    for (const { name, description, theme } of BUILT_IN_THEMES) {
      const formatter = consoleFormatter({ theme: theme(), depth });
      let preview = `${name}: ${description}\n`;
      const logger = new LoggerConfiguration()
        .minimumLevel("Verbose")
        .writeTo({
          emit(event) {
            preview += formatter.format(event);
          },
        })
        .createLogger();
      for (const [level, ...call] of SAMPLES) Reflect.apply(logger.write, logger, [level, ...call]);
      await logger.close();
      await terminal.write(`${preview}\n`);
    }
    if (depth === 0 && !options["no-color"]) terminal.say("Colour is off here. --color turns it on.");
    return SUCCESS;
  },
});
