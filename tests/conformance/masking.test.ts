import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { CompactJsonFormatter, createMasker, enterSensitiveArea, LogContext, mask, ReadFrom } from "hushlog";
import { afterEach, describe, expect, test, vi } from "vitest";
import { readCases, revive, reviveError, sharedFolder } from "../support/cases.js";
import { temporaryFolder } from "../support/folders.js";

const casesOf = (name) => readCases(`masking/${name}.jsonl`).map((row) => [row.id, row]);

/** Makes the one call of a case, on a logger that is configured with these enrichers. */
function logOnce(Enrich, { template, args, error }) {
  const events = [];
  const logger = ReadFrom.configuration({ Serilog: { Enrich } })
    .writeTo({ emit: (event) => events.push(event) })
    .createLogger();
  logger.information(...(error ? [reviveError(error)] : []), revive(template), ...revive(args));
  expect(events).toHaveLength(1);
  const line = new CompactJsonFormatter().format(events[0]).replace(/"@t":"[^"]*",/, "");
  return { event: events[0], line, members: JSON.parse(line) };
}

describe("mask formats", () => {
  test.each(casesOf("mask-formats"))("%s", (_id, { input, format, output, invalid }) => {
    if (invalid) expect(() => mask(input, format)).toThrow(/not a mask format/);
    else expect(mask(input, format)).toBe(output);
  });
});

describe("profiles", () => {
  test.each(casesOf("profiles"))("%s", (_id, { profile, input, url, output }) => {
    const masker = createMasker({ operators: [], profile });
    expect(url === undefined ? masker.maskObject(input) : masker.maskUrl(url)).toEqual(output);
  });
});

describe("the Sensitive enricher", () => {
  test.each(casesOf("sensitive-enricher"))("%s", (_id, row) => {
    using _ = row.inArea ? enterSensitiveArea() : undefined;
    const { members } = logOnce([{ Name: "WithSensitiveDataMasking", Args: { options: row.options } }], row);
    expect(members["@mt"]).toBe(row.messageTemplate);
    expect(Object.fromEntries(Object.entries(members).filter(([key]) => key[0] !== "@"))).toEqual(
      row.properties,
    );
  });
});

describe.each(["leaks", "leaks-in-context"])("%s", (file) => {
  afterEach(() => vi.unstubAllEnvs());

  test.each(casesOf(file))("%s", (_id, row) => {
    for (const [name, value] of Object.entries(revive(row.env ?? {}))) vi.stubEnv(name, value);
    using scopes = { open: [], [Symbol.dispose]: () => scopes.open.map((scope) => scope.dispose()) };
    for (const [name, value] of Object.entries(revive(row.push ?? {}))) {
      scopes.open.push(LogContext.pushProperty(name, value, true));
    }
    const Args = row.operators && { options: { Operators: row.operators } };
    const masking = Args ? { Name: "WithSensitiveDataMasking", Args } : "WithSensitiveDataMasking";
    const { event, line } = logOnce(["FromLogContext", masking], row);

    const unlimited = { depth: null, maxStringLength: null, maxArrayLength: null };
    const everything = [
      line,
      inspect({ ...event.toJSON(), timestamp: null }, unlimited),
      inspect([event.template, event.values, event.capturedError], { ...unlimited, customInspect: false }),
    ].join("\n");
    for (const kept of row.keep)
      expect(line).toContain(line.includes(kept) ? kept : JSON.stringify(kept).slice(1, -1));
    for (const secret of row.secrets) expect(everything).not.toContain(secret);
  });
});

describe("the sample masking.json of each reference document", () => {
  const documents = readdirSync(join(sharedFolder, "reference")).filter((name) => /^00[345]/.test(name));

  test.each(documents)("%s loads as it is", (name) => {
    const document = readFileSync(join(sharedFolder, "reference", name), "utf8");
    const [sample] = /\{\n"Masking": \{.*?\n\}\n\}\n\}/s.exec(document);
    const profile = join(temporaryFolder({ "masking.json": sample }), "masking.json");
    const call = {
      template: "{@Data}",
      args: [{ requestUrl: "/pan/4000056655665556", Body: '{"ssn":"412736598"}' }],
    };
    const masked = { requestUrl: "/pan/4000********5556", Body: { ssn: "*********" } };
    expect(logOnce([{ Name: "WithSensitiveDataMasking", Args: { profile } }], call).members.Data).toEqual(
      masked,
    );
    expect(createMasker({ profile }).maskObject(call.args[0])).toEqual(masked);
  });
});
