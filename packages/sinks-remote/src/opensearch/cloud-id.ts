import { bytesOfBase64, textOfUtf8 } from "@hushlog/logger/internal/runtime";

const DEPLOYMENT = /^([\w.-]+)(:\d+)?\$([\w-]+)(:\d+)?(?:\$|$)/;

/** For set-up code. An id is `label:` and then, in base64, `domain$elasticsearch$kibana`, each with an optional port. */
export function nodeOfCloudId(cloudId: string): string {
  const parts = DEPLOYMENT.exec(textOfUtf8(bytesOfBase64(cloudId.slice(cloudId.lastIndexOf(":") + 1))));
  if (parts === null) throw new TypeError("cloudId must be the Cloud ID that Elastic's console shows.");
  const [, domain, domainPort = "", name, port = domainPort] = parts;
  return `https://${name}.${domain}${port}`;
}
