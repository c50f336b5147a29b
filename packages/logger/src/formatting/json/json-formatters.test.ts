import { CompactJsonFormatter, JsonFormatter, RenderedCompactJsonFormatter } from "@hushlog/logger";
import { recordOf } from "@hushlog/logger/internal/events";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyCall, eventOf } from "../../../../../tests/support/events.js";

test("JsonFormatter writes Serilog's members in Serilog's order", () => {
  const error = Object.assign(new Error("no"), { stack: "Error: no" });
  const event = eventOf(error, "{A:0.0} {B:l} {A,6:N2}", 1, "b", 2.5);
  Object.assign(recordOf(event), { traceId: "0af7", spanId: "b7" });
  const formatter = new JsonFormatter({
    renderMessage: true,
    closingDelimiter: ",",
    formatProvider: "de-DE",
  });
  expect(formatter.format(event).replace(/\d{4}-[\d-]+T[\d:]+\.\d{7}[+-]\d\d:\d\d/, "TIME")).toBe(
    '{"Timestamp":"TIME","Level":"Information","MessageTemplate":"{A:0.0} {B:l} {A,6:N2}",' +
      '"RenderedMessage":"2.5 b   2.50","TraceId":"0af7","SpanId":"b7","Exception":"Error: no",' +
      '"Properties":{"A":2.5,"B":"b"},"Renderings":{"A":[{"Format":"0.0","Rendering":"2,5"},' +
      '{"Format":"N2","Rendering":"  2,50"}],"B":[{"Format":"l","Rendering":"b"}]}},',
  );
});

test("the compact formatter lists a rendering for each hole with a format", () => {
  const line = new CompactJsonFormatter().format(eventOf("{A:000} {B} {C:x} {Gone:0}", 7, 1, "c"));
  expect(JSON.parse(line)["@r"]).toEqual(["007", '"c"', "{Gone:0}"]);
});

test("every line is one line of JSON, and holds the message that the event renders", () => {
  const formatters = [
    new CompactJsonFormatter(),
    new RenderedCompactJsonFormatter(),
    new JsonFormatter({ renderMessage: true }),
  ];
  fc.assert(
    fc.property(anyCall, (call) => {
      const event = eventOf(...call);
      const lines = formatters.map((formatter) => formatter.format(event));
      for (const line of lines) expect(line).toMatch(/^[^\x00-\x1f]+\n$/);
      const [compact, rendered, original] = lines.map((line) => JSON.parse(line));
      expect(compact["@mt"]).toBe(event.messageTemplate);
      expect(rendered["@m"]).toBe(event.renderMessage());
      expect(original.RenderedMessage).toBe(event.renderMessage());
    }),
    { numRuns: 400 },
  );
});
