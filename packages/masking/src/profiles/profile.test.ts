import { join } from "node:path";
import { createMasker } from "@hushlog/masking";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";

const MASK = "***MASKED***";
const format = (Format) => ({ Formatters: [{ Format }] });
const Rules = { name: format("L2*"), dob: format("REDACTED"), balance: format("null") };
const DOCUMENTS = {
  SerializedKeys: ["Body"],
  MaskXmlSerializedEnabled: true,
  MaskNestedKvpEnabled: true,
  MaskUrlEnabled: true,
  UrlKeys: ["link"],
};

const maskerFor = (profile, operators = []) => createMasker({ operators, profile: { Rules, ...profile } });
const maskBody = (Body, profile = {}) => maskerFor({ ...DOCUMENTS, ...profile }).maskObject({ Body }).Body;

describe("rules", () => {
  test("reach each value of a list or an object, and a boolean or a date", () => {
    const input = { name: ["Marit", { first: "Tobin", dob: "x", n: 1 }, true, null], dob: new Date(0) };
    expect(maskerFor().maskObject(input)).toEqual({
      name: ["Ma***", { first: "To***", dob: "REDACTED", n: 1 }, "tr**", null],
      dob: "REDACTED",
    });
  });

  test("win over the defaults, which still apply where no formatter fits", () => {
    const token = { Formatters: [{ Format: "L2*2", ValuePattern: ".{8}" }] };
    const masker = maskerFor({ Rules: { token }, ...DOCUMENTS }, ["Defaults"]);
    const input = [{ token: "abcdefgh" }, { token: "abc" }, { Body: '{"token":"abcdefgh","password":"x"}' }];
    expect(masker.maskObject(input)).toEqual([
      { token: "ab**" },
      { token: MASK },
      { Body: { token: "ab**", password: MASK } },
    ]);
  });

  test("heed IgnoreKeyCase and Enabled, given as text too", () => {
    expect(
      maskerFor({ Rules: { pin: { IgnoreKeyCase: "False", ...format("*") } } }).maskObject({
        pin: "12",
        PIN: "12",
      }),
    ).toEqual({ pin: "**", PIN: "12" });
    expect(maskerFor({ enabled: "false" }).maskObject({ name: "Marit" })).toEqual({ name: "Marit" });
  });

  test("answer tryMask with the masked value, or undefined", () => {
    const masker = maskerFor({}, ["Defaults"]);
    const pairs = [
      ["NAME", "Marit"],
      ["balance", "1"],
      ["password", "x"],
      ["note", "ann@example.com"],
      ["city", "Lund"],
    ];
    expect(pairs.map(([key, value]) => masker.tryMask(key, value))).toEqual([
      "Ma***",
      null,
      MASK,
      MASK,
      undefined,
    ]);
  });
});

describe("a serialized document", () => {
  test.each([
    ['{"name":"Marit","list":[{"dob":"1984-07', '{"name":"Ma***","list":[{"dob":"REDACTED"'],
    [
      '[{"Key":"dob","Value":"1984"},{"name":["Tobin","Ma',
      '[{"Key":"dob","Value":"REDACTED"},{"name":["To***","**"',
    ],
    ["<p><name>Marit</name><dob>1984-0", "<p><name>Ma***</name><dob>REDACTED"],
    ["<person><name>Marit</na", "<person><name>Ma***</na"],
    ['<person><a id="1" name="Mar', '<person><a id="1" name="Ma*'],
    ["<person><name><![CDATA[Mar", "<person><name><![CDATA[Ma*"],
    ["<person><name>Marit</name><", "<person><name>Ma***</name><"],
  ])("that is cut off is still masked: %s", (text, masked) => {
    expect(maskBody(text)).toBe(masked);
  });

  test.each([
    [
      '<?xml version="1.0"?>\n<a:p xmlns:a="urn:name" a:name="Marit">\n <a:dob>1</a:dob><!-- c -->\n</a:p>',
      '<?xml version="1.0"?>\n<a:p xmlns:a="urn:name" a:name="Ma***">\n <a:dob>REDACTED</a:dob><!-- c -->\n</a:p>',
    ],
    [
      "<p><name><![CDATA[Marit]]></name><zip>0012</zip><b/><c></c></p>",
      "<p><name><![CDATA[Ma***]]></name><zip>0012</zip><b/><c></c></p>",
    ],
    [
      "<p><name>A&amp;B</name><x>&lt;&#65;</x><balance>1</balance></p>",
      "<p><name>A&amp;*</name><x>&lt;&#65;</x><balance></balance></p>",
    ],
    ['<p><a if="1>0"/><dob>1</dob></p>', '<p><a if="1>0"/><dob>REDACTED</dob></p>'],
    ["<p><name><first>Marit</first></name></p>", "<p><name><first>Ma***</first></name></p>"],
    [
      '<p><add key="dob" value="1" /><e><Key>name</Key><Value>Marit</Value></e></p>',
      '<p><add key="dob" value="REDACTED" /><e><Key>name</Key><Value>Ma***</Value></e></p>',
    ],
    [
      '<p><Body>{"name":"Marit"}</Body><link>/a?dob=1&amp;b=2</link></p>',
      '<p><Body>{"name":"Ma***"}</Body><link>/a?dob=REDACTED&amp;b=2</link></p>',
    ],
    [
      "<p><Body>&lt;name&gt;Marit&lt;/name&gt;</Body></p>",
      "<p><Body>&lt;name&gt;Ma***&lt;/name&gt;</Body></p>",
    ],
    ["<p a='1' ><b  /><c>nothing to mask</c></p>", "<p a='1' ><b  /><c>nothing to mask</c></p>"],
    [
      '<!DOCTYPE p [<!ENTITY a "aaaa">]><p><x>&a;</x><dob>1</dob></p>',
      '<!DOCTYPE p [<!ENTITY a "aaaa">]><p><x>&a;</x><dob>REDACTED</dob></p>',
    ],
    [
      "<p><name>Marit</name><constructor>a</constructor><__proto__/></p>",
      "<p><name>Ma***</name><constructor>a</constructor><__proto__/></p>",
    ],
  ])("in XML keeps all but what is masked: %s", (xml, masked) => {
    expect(maskBody(xml)).toBe(masked);
  });

  test("in an attribute is read only when that is switched on", () => {
    const xml = '<p Body="&lt;name&gt;Marit&lt;/name&gt;"/>';
    expect(maskBody(xml)).toBe(xml);
    expect(maskBody(xml, { MaskXmlSerializedOnXmlAttributeEnabled: true })).toBe(
      xml.replace("Marit", "Ma***"),
    );
  });

  test("keeps the digits of a long number, and a key named __proto__", () => {
    const body = maskBody('{"id":12345678901234567890,"__proto__":{"dob":"1"}}');
    expect(Object.entries(body)).toEqual([
      ["id", 12345678901234567890n],
      ["__proto__", { dob: "REDACTED" }],
    ]);
  });

  test.each([
    ["JSON", `${"[".repeat(500)}{"name":"Marit"}${"]".repeat(500)}`],
    ["XML", `${"<a>".repeat(500)}<name>Marit</name>${"</a>".repeat(500)}`],
  ])("in %s that is nested too deeply is replaced whole", (_kind, text) => {
    expect(maskBody(text)).toBe(MASK);
  });
});

describe("a URL", () => {
  test.each([
    ["/a?flag&name=Marit&b=%20+#top", "/a?flag&name=Ma***&b=%20+#top"],
    ["/born/1984?name=A%26B+C&balance=1", "/born/REDACTED?name=A%26***&balance="],
    ["/b/1984/x?na%6De=%ZZ1", "/b/REDACTED/x?na%6De=%Z**"],
    ["/a?dob=1?2&c=d", "/a?dob=REDACTED&c=d"],
  ])("%s keeps the bytes of what is not masked", (url, masked) => {
    const UrlMaskingPatterns = [{ Pattern: "born/(?<dob>\\d+)|/b/(?<dob>\\d+)" }];
    expect(maskerFor({ UrlMaskingPatterns }).maskUrl(url)).toBe(masked);
  });

  test("gets the operators, with or without a profile", () => {
    expect(createMasker().maskUrl(new URL("https://a:b@example.com/?token=x"))).toBe(
      `https://${MASK}@example.com/?token=${MASK}`,
    );
  });
});

test("a path loads masking.json, with masking.custom.json laid over it", () => {
  const folder = temporaryFolder({
    "masking.json": `\ufeff{ // shared\n "Masking": { /* "x" */ "Rules": { "name": { "Formatters": [{ "Format": "*", "ValuePattern": "//|^M" },] }, "dob": ${JSON.stringify(Rules.dob)} } } }`,
    "masking.custom.json": { masking: { rules: { NAME: format("L1*"), city: format("EMPTY") } } },
  });
  const masker = createMasker({ profile: join(folder, "masking.json") });
  expect(masker.maskObject({ name: ["Marit", "Tobin"], dob: "1", city: "Lund" })).toEqual({
    name: ["M****", "T****"],
    dob: "REDACTED",
    city: "",
  });
  expect(() => createMasker({ profile: join(folder, "missing.json") })).toThrow("missing.json");
});

test.each([
  [{ Rules: { a: format("R4*4") } }, 'Rules.a.Formatters[0].Format: "R4*4" is not a mask format'],
  [{ Rules: { a: { Formatters: [{ Name: "nobody" }] } } }, 'is "nobody", and no named formatter'],
  [{ Rules: { a: { Formatters: [{ RemoveNode: true }] } } }, "RemoveNode is not supported"],
  [{ Rules: { a: { KeyName: "(", ...format("*") } } }, "Rules.a.KeyName: Invalid regular expression"],
  [{ Rules: { a: {} } }, "Rules.a.Formatters is needed"],
  [{ UrlMaskingPatterns: [{ Pattern: "(?<a" }] }, "UrlMaskingPatterns[0].Pattern: Invalid"],
  [{ Rule: {} }, 'no setting "Rule"'],
])("the profile %j is refused at the start", (profile, message) => {
  expect(() => createMasker({ profile })).toThrow(message);
});
