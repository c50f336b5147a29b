import { JsonFormatter, RenderedCompactJsonFormatter } from "@hushlog/logger";
import { createSecretFinder, replaceSpans } from "@hushlog/masking/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";
import { withRenderings } from "./renderings.js";

const finder = createSecretFinder();
const masked = (line) => replaceSpans(line, withRenderings(line, finder.findInLine(line)));

test("masks a value where the message repeats it, but not inside another word or member", () => {
  const line = (pin, word) =>
    `{"@m":"PIN ${pin} of 112345, \\"${word}\\"","@r":["${pin}"],"Id":1234,"Note":"sesame",`;
  expect(masked(`${line(1234, "sesame")}"Pin":1234,"Credentials":{"sesame":["sesame"]}}`)).toContain(
    line("***MASKED***", "***MASKED***"),
  );
});

test("leaves valid JSON without the password, whatever characters it has", () => {
  const { logger, events, lines } = recordingLogger();
  const formatters = [new RenderedCompactJsonFormatter(), new JsonFormatter({ renderMessage: true })];
  const awkward = fc.string({ unit: fc.constantFrom('"', "\\", "\n", "n", "\x01", " ", "é", "u") });
  fc.assert(
    fc.property(awkward, awkward, fc.constantFrom("{Password}", "{Password:l}"), (noise, part, hole) => {
      logger.information(`Login {Noise} with ${hole}`, noise, `${part}zq9${part}`);
      for (const line of [lines.at(-1), ...formatters.map((formatter) => formatter.format(events.at(-1)))]) {
        expect(JSON.stringify(JSON.parse(masked(line.trimEnd())))).not.toContain("zq9");
      }
    }),
    { numRuns: 300 },
  );
});
