import { ReadFrom } from "hushlog";
import { expect, test } from "vitest";
import { inspect, load, sinkSettings } from "../../../../tests/support/settings.js";

const MASKING = "WithSensitiveDataMasking";
const masking = (options) => ({ Name: MASKING, Args: { options } });
const subLogger = { Name: "Logger", Args: { configureLogger: { Enrich: [MASKING], WriteTo: ["Probe"] } } };
const layered = (base, later, more = {}) => [
  { Serilog: base, ...more },
  { files: { "appsettings.Production.json": { Serilog: later } } },
];

test.each([
  ["a name by a name", { Enrich: [MASKING] }, { Enrich: ["FromLogContext"] }],
  ["a name by one that is skipped", { Enrich: [MASKING] }, { Enrich: ["WithAssemblyName"] }],
  ["an object by one that is skipped", { Enrich: [masking({})] }, { Enrich: [{ Name: "WithAssemblyName" }] }],
  ["a name by nothing", { Enrich: [MASKING] }, { Enrich: [""] }],
  ["a name by null", { Enrich: [MASKING] }, { Enrich: [null] }],
  ["an object by a name", { Enrich: [masking({})] }, { Enrich: ["FromLogContext"] }],
  ["an object by an object", { Enrich: [{ Name: MASKING }] }, { Enrich: [{ Name: "FromLogContext" }] }],
  ["a later object by an earlier name", { Enrich: ["FromLogContext"] }, { Enrich: [masking({})] }],
  ["its options by its bare name", { Enrich: [masking({ MaskProperties: ["a"] })] }, { Enrich: [MASKING] }],
  ["later options by an earlier bare name", { Enrich: [MASKING] }, { Enrich: [masking({ MaskValue: "x" })] }],
  [
    "its options by a move",
    { Enrich: [masking({ MaskValue: "x" })] },
    { Enrich: ["FromLogContext", MASKING] },
  ],
  [
    "an operator",
    { Enrich: [masking({ Operators: ["Defaults"] })] },
    { Enrich: [masking({ Operators: ["IbanMaskingOperator"] })] },
  ],
  [
    "a property's name",
    { Enrich: [masking({ MaskProperties: ["a"] })] },
    { Enrich: [masking({ MaskProperties: [{ Name: "b" }] })] },
  ],
  ["a sub-logger that holds it", { WriteTo: [subLogger] }, { WriteTo: ["Console"] }],
  [
    "a formatter",
    sinkSettings("Console", { formatter: "SanitizingFormatter" }).Serilog,
    { WriteTo: [{ Args: { formatter: "JsonFormatter" } }] },
  ],
])("displacing masking is an error: %s", (_name, base, later) => {
  expect(inspect(...layered(base, later)).errors).toEqual([
    expect.stringMatching(/displaced.*See appsettings.*Remove/),
  ]);
});

test("a variable that displaces masking is named", () => {
  const { errors } = inspect(
    { Serilog: { Enrich: [MASKING] } },
    { env: { Serilog__Enrich__0: "FromLogContext" } },
  );
  expect(errors).toEqual([expect.stringContaining("See environment variable Serilog__Enrich__0")]);
});

test.each([
  ["moves it", { Enrich: [MASKING] }, { Enrich: ["FromLogContext", MASKING] }],
  ["changes an option", { Enrich: [masking({ MaskValue: "a" })] }, { Enrich: [masking({ MaskValue: "b" })] }],
  [
    "adds to a list",
    { Enrich: [masking({ MaskProperties: ["a"] })] },
    { Enrich: [masking({ MaskProperties: ["b", "a"] })] },
  ],
  ["has an empty list", { Enrich: [MASKING] }, { Enrich: [] }],
  [
    "has other text that mentions it",
    { Enrich: [{ Name: "WithProperty", Args: { name: "Stage", value: MASKING } }] },
    {},
  ],
])("it is no error when a later source %s", (_name, base, later) => {
  expect(inspect(...layered(base, later))).toMatchObject({ errors: [], warnings: [] });
});

test("removing the inherited masking does not allow the one in its place to be displaced", () => {
  const settings = { Serilog: { Enrich: [MASKING] }, Hushlog: { Remove: [MASKING], Enrich: [MASKING] } };
  const { errors } = inspect(settings, { env: { Hushlog__Enrich__0: "FromLogContext" } });
  expect(errors).toEqual([expect.stringMatching(/Hushlog\.Enrich\[0\].*displaced/)]);
});

test.each([null, ""])("masking whose Name is %j is an error", (Name) => {
  expect(inspect({ Serilog: { Enrich: [{ ...masking({}), Name }] } }).errors).toEqual([
    expect.stringContaining("Expected an enricher"),
  ]);
});

test("a typo around masking is one error", () => {
  const { errors } = inspect(sinkSettings("Consol", { formatter: "SanitizingFormatter" }));
  expect(errors).toEqual([expect.stringContaining('Did you mean "Console"?')]);
});

test.each([[{}], [[null]], [[undefined]], [""]])(
  "the operators %j do not pass for an empty list",
  (Operators) => {
    expect(() => ReadFrom.configuration({ Serilog: { Enrich: [masking({ Operators })] } })).toThrow(
      "options.Operators",
    );
  },
);

test("Remove is the way to drop it", () => {
  const Hushlog = { Remove: [MASKING] };
  for (const later of [{}, { Enrich: ["FromLogContext"] }]) {
    const { logger, events } = load(
      ...layered({ Enrich: [MASKING], WriteTo: ["Probe"] }, later, { Hushlog }),
    );
    logger.information("{Password}", "shown");
    expect(events[0].properties.Password).toBe("shown");
  }
});

test("an empty list of operators means none, unless an earlier source has some", () => {
  const emailWith = (base) => {
    const { logger, events } = load(
      ...layered({ Enrich: [masking(base)], WriteTo: ["Probe"] }, { Enrich: [masking({ Operators: [] })] }),
    );
    logger.information("{To}", "kim@example.com");
    return events[0].properties.To;
  };
  expect([emailWith({}), emailWith({ Operators: ["Defaults"] })]).toEqual([
    "kim@example.com",
    "***MASKED***",
  ]);
});
