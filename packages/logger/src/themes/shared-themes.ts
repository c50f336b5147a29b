import type { Theme } from "./theme.js";
import { themeTable } from "./theme-table.js";

/** The themes that the console and expression templates both have. The padded numbers are Serilog's bytes. */
export const sharedTheme: (name: "Literate" | "Code" | "Grayscale") => Theme = themeTable(
  ["Literate", "Code", "Grayscale"],
  () => ({
    Text: ["38;5;0015", "38;5;0253", "37;1"],
    SecondaryText: ["38;5;0007", "38;5;0246", "37"],
    TertiaryText: ["38;5;0008", "38;5;0242", "30;1"],
    Invalid: ["38;5;0011", "33;1", "37;1 47"],
    Null: ["38;5;0027", "38;5;0038", "1 37;1"],
    Name: ["38;5;0007", "38;5;0081", "37"],
    String: ["38;5;0045", "38;5;0216", "1 37;1"],
    Number: ["38;5;0200", "38;5;151", "1 37;1"],
    Boolean: ["38;5;0027", "38;5;0038", "1 37;1"],
    Scalar: ["38;5;0085", "38;5;0079", "1 37;1"],
    LevelVerbose: ["38;5;0007", "37", "30;1"],
    LevelDebug: ["38;5;0007", "37", "30;1"],
    LevelInformation: ["38;5;0015", "37;1", "37;1"],
    LevelWarning: ["38;5;0011", "38;5;0229", "37;1 47"],
    LevelError: ["38;5;0015 48;5;0196", "38;5;0197 48;5;0238", "30 47"],
    LevelFatal: ["38;5;0015 48;5;0196", "38;5;0197 48;5;0238", "30 47"],
  }),
);
