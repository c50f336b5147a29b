import { createMasker } from "@hushlog/masking";
import { expect, test } from "vitest";

const masker = createMasker({ operators: ["Defaults", "PersonalData"] });
const MASK = "***MASKED***";

// Specimen numbers and made-up ones.
const CHECKED_IDS = {
  Argentina: "20-26756539-3",
  Belgium: "85.07.30-033.28",
  "Brazil, CPF": "390.533.447-05",
  "Brazil, CNPJ": "11.222.333/0001-81",
  Canada: "046 454 286",
  Chile: "12.531.909-2",
  China: "11010519491231002X",
  Finland: "131052-308T",
  France: "2 95 10 99 126 111 93",
  Germany: "36 574 261 809",
  India: "2341 2341 2346",
  Ireland: "6433435F",
  Italy: "RCCMNL83S18D969H",
  Mexico: "BOXW310820HNERXN09",
  Norway: "15108695088",
  Poland: "44051401359",
  Russia: "112-233-445 95",
  Singapore: "S1234567D",
  "South Africa": "7503305044089",
  "Spain, DNI": "54362315K",
  "Spain, NIE": "X2482300W",
  Sweden: "880320-0016",
  Switzerland: "756.9217.0769.85",
  Turkey: "17291716060",
};

test.each(Object.entries(CHECKED_IDS))("knows the id of %s by its check digit", (_country, id) => {
  expect(masker.maskText(`saw ${id} today`)).toBe(`saw ${MASK} today`);
  expect(createMasker().maskText(id)).toBe(id);
  const mistyped = id.replace(/\d(?=\D*\d\D*\d\D*$)/, (digit) => (Number(digit) + 1) % 10);
  expect(masker.maskText(mistyped)).toBe(mistyped);
});

// Model-labelled. What stands between « and » is to be masked, and nothing else.
test.each([
  "CPR «010190-1234», RRN «900101-1234567», «AB 12 34 56 C», «ABCPE1234F», «412-73-6598»",
  "saw «19880320-0016» and «198803200016»",
  "SMS to «+44 7700 900418» from «198.51.100.23» and «2001:db8::7»",
  "link «3c:22:fb:0a:9e:41», «3C-22-FB-0A-9E-41», «3c22.fb0a.9e41»",
  "mac:«3c:22:fb:0a:9e:41»",
  "mac=«3c22fb0a9e41»",
  "phone=«0701234567» n=1",
  "Phone: «020 7946 0018», n: 1",
  "tel. no: 3",
  "phone number «020 7946-0018» is taken",
  "dob=«1979-08-14»&n=1",
  "Date of birth: «14 August 1979», n: 1",
  "born «14.08.1979»",
  '{"birthDate":"«1979-08-14»","created":"2026-03-04"}',
  "passport «X4471902» expired",
  "Passport number: «533380006»",
  "account number «31926819», sort code «60-16-13»",
  "BSN «111222333»",
  "<taxId>«12-3456789»</taxId>",
  "national insurance number: «QQ 12 34 56 C»",
  "2026-03-04 05:06:07.089 took 1234567 ms, order 412736598",
  "1773498412635 20260304-0506 200811092030 v1.2.3 account 88412",
  "0f8c2a52-6d0e-4b57-9a43-5b1f7d9e2c11",
  "key 3c:22:fb:0a:9e:41:77:08:c1:5d:aa:10:2e:9b:64:f0",
  "Fan speeds ( 3552 3534 3375 4530 3515 3479 )",
  "tax=1999 mobile=true sin=0.8414709",
])("masks only the personal data, if any, of %j", (marked) => {
  expect(masker.maskText(marked.replace(/[«»]/g, ""))).toBe(marked.replace(/«[^»]*»/g, MASK));
});

test.each([
  ["dateOfBirth", "1979-08-14"],
  ["birthday", new Date(0)],
  ["fecha_nacimiento", "14/08/1979"],
  ["phoneNumber", "0701234567"],
  ["home_phone", 7946001812],
  ["passportNo", "X4471902"],
  ["bankAccountNumber", "31926819"],
  ["routing_number", "021000021"],
  ["nationalId", "1234567890"],
  ["personnummer", "19840317-2390"],
  ["fødselsnummer", "01019012345"],
  ["customerCpf", "12345678900"],
  ["driversLicense", "D1234567"],
])("hides the value of %s, but only when asked to", (name, value) => {
  expect(masker.maskObject([{ [name]: value }, { name, value }])).toEqual([
    { [name]: MASK },
    { name, value: MASK },
  ]);
  expect(createMasker().maskObject({ [name]: value })).toEqual({ [name]: value });
});

test("hides the parts of a birth date, and keeps what only sounds personal", () => {
  const facts = {
    mobile: "ios-17",
    phoneType: "home",
    accountId: "88412",
    passport: { user: 7 },
    tax: 129900,
  };
  expect(masker.maskObject({ ...facts, dob: { day: 14, year: 1979 } })).toEqual({
    ...facts,
    dob: { day: MASK, year: MASK },
  });
});

test("works without the defaults, and takes a mask of its own", () => {
  const alone = createMasker({ operators: [{ name: "PersonalData", maskValue: "[personal]" }] });
  expect(alone.maskObject({ dob: "1979-08-14", note: "phone=0701234567 from 198.51.100.23" })).toEqual({
    dob: "[personal]",
    note: "phone=[personal] from [personal]",
  });
});
