import type { Plugin } from "@hushlog/logger";
import { usingAttributes } from "./kinds.js";

export const annotationsPlugin: Plugin = {
  destructuringPolicies: {
    UsingAttributes: {
      description: "Changes nothing: annotations apply with or without it.",
      create: usingAttributes,
    },
  },
};
