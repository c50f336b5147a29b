import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

const [INTEGER, BIT_STRING, OCTETS, OBJECT_ID, TEXT, TIME, SEQUENCE, SET] = [2, 3, 4, 6, 12, 24, 48, 49];
const [VERSION, EXTENSIONS, IP_ADDRESS] = [0xa0, 0xa3, 0x87];

/** One DER element of under 64 KB. */
function element(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

const sequence = (...parts) => element(SEQUENCE, ...parts);
const objectId = (hex) => element(OBJECT_ID, Buffer.from(hex, "hex"));

/** A new key, and a self-signed certificate for one IPv4 address. Node can read certificates, but not write them. */
export function certificateFor(address) {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const ecdsaWithSha256 = sequence(objectId("2a8648ce3d040302"));
  const commonName = sequence(element(SET, sequence(objectId("550403"), element(TEXT, "hushlog test"))));
  const addresses = sequence(element(IP_ADDRESS, address.split(".").map(Number)));
  const subjectAltName = sequence(objectId("551d11"), element(OCTETS, addresses));
  const content = sequence(
    element(VERSION, element(INTEGER, [2])),
    element(INTEGER, [1]),
    ecdsaWithSha256,
    commonName,
    sequence(element(TIME, "20000101000000Z"), element(TIME, "99991231235959Z")),
    commonName,
    publicKey.export({ type: "spki", format: "der" }),
    element(EXTENSIONS, sequence(subjectAltName)),
  );
  const signature = element(BIT_STRING, [0], sign("sha256", content, privateKey));
  return {
    key: privateKey.export({ type: "pkcs8", format: "pem" }),
    cert: new X509Certificate(sequence(content, ecdsaWithSha256, signature)).toString(),
  };
}
