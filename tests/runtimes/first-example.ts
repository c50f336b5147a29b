import { blocksOf } from "../docs/blocks.js";

export const withoutTimes = (text) => text.replace(/(?:[\d-]{10}T)?\d\d:\d\d:\d\d(?:\.\d+Z)?/g, "time");

export const firstExampleOf = (page) => blocksOf(page).find(({ language }) => language === "js");

/** What `hushlog init` would write, as far as the examples need it. */
export const SETTINGS = {
  Serilog: {
    Enrich: ["FromLogContext", "WithSensitiveDataMasking"],
    WriteTo: [{ Name: "Console", Args: { formatter: "Auto" } }],
  },
};
