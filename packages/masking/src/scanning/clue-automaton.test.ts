import { createMasker } from "@hushlog/masking";
import { expect, test } from "vitest";

test.each(["4111 1111 1111 1111", "ann@example.com", "123-45-6789"])(
  "%s is found at every place in a text of any length, also once the clean text is known",
  (secret) => {
    const masker = createMasker();
    const missed = [];
    for (let padding = 0; padding < 140; padding++) {
      masker.maskText(" ".repeat(padding + secret.length));
      for (let before = 0; before <= padding; before++) {
        const around = (text) => " ".repeat(before) + text + " ".repeat(padding - before);
        if (masker.maskText(around(secret)) !== around("***MASKED***")) missed.push({ padding, before });
      }
    }
    expect(missed).toEqual([]);
  },
);
