import {
  AnsiConsoleTheme,
  ConsoleTheme,
  CustomConsoleTheme,
  CustomTemplateTheme,
  ThemeStyle,
} from "@hushlog/sinks-console";
import { BUILT_IN_THEMES, consoleFormatter } from "@hushlog/sinks-console/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyCall, eventAt, eventOf } from "../../../../tests/support/events.js";

const format = (outputTemplate, event, theme = ConsoleTheme.None, depth = 0) =>
  consoleFormatter({ outputTemplate, theme, depth }).format(event);

/** Shows `ESC[1m` as `<1>` and a reset as `</>`. */
const painted = (options, template, event) =>
  format(template, event, new AnsiConsoleTheme(options), 24).replace(
    /\x1b\[(.*?)m/g,
    (_, codes) => `<${codes === "0" ? "/" : codes}>`,
  );

const RED = "\x1b[31m";
const GREEN = "\x1b[32m";
const BLUE = "\x1b[34m";

class Pin {
  Id = 1;
  Tags = ["a", "b"];
}

test.each([
  ["{Message}", '"x\\\\" True Pin {Id=1, Tags=["a", "b"]} {["k"]=1}'],
  ["{Message:j}", '"x\\\\" true {"Id": 1, "Tags": ["a", "b"], "$type": "Pin"} {"k": 1}'],
  ["{Message:lj}", 'x\\ True {"Id": 1, "Tags": ["a", "b"], "$type": "Pin"} {"k": 1}'],
  ["{Pin}|{Gone,3}|{TraceId,3}|{NewLine,2}", 'Pin { Id: 1, Tags: ["a", "b"] }|   ||  \n'],
])("%s gives the console's own rendering", (template, text) => {
  expect(format(template, eventOf("{S} {B} {@Pin} {Map}", "x\\", true, new Pin(), new Map([["k", 1]])))).toBe(
    text,
  );
});

test("every piece ends with a reset, and colour codes take none of a hole's width", () => {
  expect(painted({ Number: RED }, "[{Message,6}]", eventOf("{N,3} m", 1))).toBe("[</>   <31>1</> m</>]</>");
});

test("an empty message still gets its codes, as in Serilog", () => {
  expect(painted({ Text: RED }, "{Message}", eventOf(""))).toBe("<31></>");
});

test("a theme changes nothing but colours, and no value gets a code of its own through", () => {
  const templates = ["{Message:lj}", "{Message}", "{Message,30:j}", "{Properties} {A,9} {Properties:j}"];
  fc.assert(
    fc.property(
      fc.constantFrom(...templates),
      fc.constantFrom(...BUILT_IN_THEMES),
      fc.constantFrom(4, 8, 24),
      anyCall,
      (template, { theme }, depth, call) => {
        const event = eventOf(...call);
        const plain = format(`${template}{Exception}`, event);
        expect(plain).not.toMatch(/[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029]|\n\S/);
        expect(format(`${template}{Exception}`, event, theme(), depth).replace(/\x1b\[[\d;]+m/g, "")).toBe(
          plain,
        );
      },
    ),
    { numRuns: 300 },
  );
});

test("Dark and Light are true colour, from their palettes", () => {
  expect(CustomConsoleTheme.Dark.styles.String).toBe(
    `${ThemeStyle.foreground(CustomConsoleTheme.DarkColors.String)}`,
  );
  expect(CustomTemplateTheme.Light.styles.LevelFatal).toBe("\x1b[1m\x1b[38;2;255;255;255m\x1b[48;2;255;0;0m");
});

test("ThemeStyle chains modes and colours, and refuses an operating-system colour", () => {
  const style = ThemeStyle.bold().dim().italic().underline().blink().reverse().hidden().strikethrough();
  expect(style.codes.match(/\d/g).join("")).toBe("12345789");
  expect(painted({ Text: ThemeStyle.foreground("Gold").background(17) }, "{Message}", eventOf("m"))).toBe(
    "<38;2;255;215;0><48;5;17>m</>",
  );
  expect(() => ThemeStyle.background("ControlDark")).toThrow("operating-system colour");
  expect(() => ThemeStyle.foreground(undefined)).toThrow("is not a colour");
});

describe("colour by rule", () => {
  test("gives each row of an entry the style of its level, background included", () => {
    const error = Object.assign(new Error("no"), { stack: "Error: no" });
    const theme = { styles: { LevelError: "\x1b[97;41m", Number: BLUE }, wholeLine: true };
    expect(
      painted(theme, "{Level:u3} {Message}{NewLine}{Exception}", eventAt("Error", error, "n={N}", 1)),
    ).toBe("<97;41>ERR n=1</>\n<97;41>Error: no</>\n");
  });

  test("keeps the theme's colours over a line that has only a background", () => {
    const theme = { styles: { Number: BLUE }, rules: [{ style: "on 17" }] };
    expect(painted(theme, "{Message}", eventOf("{N} m", 1))).toBe("<48;5;17><34>1</><48;5;17> m</>");
  });

  test("takes the first rule that matches an event, then the theme", () => {
    const rules = [
      { level: "Warning", style: RED },
      { where: { Currency: "GBP", Paid: "True" }, style: GREEN },
      { when: (event) => event.getProperty("Currency") === "USD", style: BLUE },
    ];
    const line = (level, Currency) =>
      painted({ rules }, "{Message}", eventAt(level, { Currency, Paid: true }, "m"));
    expect([
      line("Warning", "GBP"),
      line("Debug", "GBP"),
      line("Debug", "USD"),
      line("Debug", "NOK"),
    ]).toEqual(["<31>m</>", "<32>m</>", "<34>m</>", "m"]);
  });

  test("colours a property wherever it shows, with a fallback for other levels", () => {
    const rules = [
      { property: "Id", level: "Error", style: RED },
      { property: "Id", style: GREEN },
    ];
    expect(painted({ rules }, "{Id} {Message}", eventAt("Error", "{Id} {N}", 1, 2))).toBe(
      "<31>1</> <31>1</> 2",
    );
    expect(painted({ rules }, "{Properties} {Properties:j}", eventOf({ Id: 1 }, "m"))).toBe(
      '{Id=<32>1</>} {"Id": <32>1</>}',
    );
  });

  test("returns to the line's style after a property's", () => {
    const rules = [{ style: RED }, { property: "Id", style: GREEN }];
    expect(painted({ rules }, "{Message}", eventOf("a {Id} b", 1))).toBe("<31>a <32>1</><31> b</>");
  });

  test("loses no line to a condition that throws", () => {
    const rules = [{ when: (event) => event.nothing.here, style: RED }];
    expect(painted({ rules }, "{Message}", eventOf("m"))).toBe("m");
  });
});
