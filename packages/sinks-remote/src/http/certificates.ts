import type { SecureContext, SecureContextOptions } from "node:tls";
import { environment } from "@hushlog/logger/internal/runtime";

/** Each but the password is PEM text, or the path of a file that holds it. */
export interface CertificateArgs {
  readonly certificateAuthority?: string | null | undefined;
  readonly clientCertificate?: string | null | undefined;
  readonly clientKey?: string | null | undefined;
  readonly clientKeyPassword?: string | null | undefined;
}

/** Node uses the context, which is slow to make. Bun and Deno read the rest. */
export type TlsSettings = Pick<SecureContextOptions, "ca" | "cert" | "key" | "passphrase"> & {
  readonly secureContext?: SecureContext;
};

const PEM_START = "-----BEGIN ";

/** For set-up code: throws an error that names the argument, and never quotes it. */
export function tlsSettingsOf(args: CertificateArgs): TlsSettings {
  const { certificateAuthority, clientCertificate, clientKey, clientKeyPassword } = args;
  if (!certificateAuthority && !clientCertificate && !clientKey) return {};
  if (clientKey && !clientCertificate) throw new TypeError("clientKey needs a clientCertificate.");
  const settings: TlsSettings = {};
  if (certificateAuthority) {
    settings.ca = [...usualAuthorities(), certificatesIn(certificateAuthority, "certificateAuthority")];
  }
  if (clientCertificate) {
    settings.cert = certificatesIn(clientCertificate, "clientCertificate");
    settings.key = clientKey ? pemOf(clientKey, "clientKey") : settings.cert;
    settings.passphrase = clientKeyPassword ?? undefined;
  }
  try {
    return { ...settings, secureContext: process.getBuiltinModule("node:tls").createSecureContext(settings) };
  } catch (fault) {
    throw new TypeError(
      `clientKey must be the private key of clientCertificate, with clientKeyPassword if it is encrypted (${codeOf(fault)}).`,
    );
  }
}

/** Node would trust a given authority alone, and so no longer a public server or what the machine has added. */
function usualAuthorities(): readonly string[] {
  const tls = process.getBuiltinModule("node:tls");
  const { getCACertificates } = tls as { getCACertificates?(): string[] };
  if (getCACertificates !== undefined) return getCACertificates();
  try {
    return [...tls.rootCertificates, pemOf(environment().NODE_EXTRA_CA_CERTS ?? "", "")];
  } catch {
    return tls.rootCertificates;
  }
}

/** Node passes over an authority that it cannot read, which would show only as a server that is not trusted. */
function certificatesIn(source: string, argument: string): string {
  const pem = pemOf(source, argument);
  try {
    new (process.getBuiltinModule("node:crypto").X509Certificate)(pem);
    return pem;
  } catch {
    throw new TypeError(`${argument} holds no certificate in PEM form.`);
  }
}

function pemOf(source: string, argument: string): string {
  // A variable often holds the text with its line breaks escaped.
  if (source.includes(PEM_START)) return source.replaceAll("\\n", "\n");
  let text: string;
  try {
    text = process.getBuiltinModule("node:fs").readFileSync(source, "utf8");
  } catch (fault) {
    throw new TypeError(`${argument} names a file that cannot be read (${codeOf(fault)}).`);
  }
  if (text.includes(PEM_START)) return text;
  throw new TypeError(`${argument} names a file that is not in PEM form. Convert it with openssl.`);
}

const codeOf = (fault: unknown): string => String((fault as NodeJS.ErrnoException).code);
