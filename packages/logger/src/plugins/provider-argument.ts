import type { ArgumentSchema } from "./plugin.js";

export const FORMAT_PROVIDER_ARGUMENT: ArgumentSchema = {
  description: 'How numbers and dates are written: a culture such as "de-DE", a CultureInfo, or your own.',
  anyOf: [
    { type: "string", pattern: "^(?:[A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{1,8})*)?$" },
    { resolve: "formatProvider", defaultType: "CultureInfo" },
  ],
};
