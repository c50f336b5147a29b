import type { CertificateArgs } from "../http/certificates.js";
import { connectionsFor } from "../http/connections.js";
import { pairsOf, unescaped } from "../http/endpoint.js";
import type { RemoteSinkArgs } from "../shipping/remote-sink.js";
import type { Warn } from "../shipping/skipped-sink.js";

/** Throws an error that names `variable`, and does not quote it. */
type Parse<Value> = (text: string, variable: string) => Value;

const GENERAL = "OTEL_EXPORTER_OTLP_";
const FOR_LOGS = `${GENERAL}LOGS_`;
/** What the specification's "no limit" becomes. */
const DAY_MS = 86_400_000;

/** The `OTEL_` variables. They may be meant for the app's tracer, so a bad one is warned of and ignored. */
export class ExporterVariables {
  readonly #prefixes: readonly string[];

  constructor(
    private readonly env: Readonly<Record<string, string | undefined>>,
    logsEndpoint: string | URL | null | undefined,
    private readonly warn: Warn,
  ) {
    const general = this.#textOf(`${GENERAL}ENDPOINT`);
    const isElsewhere =
      logsEndpoint &&
      general &&
      !this.#textOf(`${FOR_LOGS}ENDPOINT`) &&
      originOf(general) !== originOf(logsEndpoint);
    // The general variables then describe another server, whose key and protocol are not this one's.
    this.#prefixes = isElsewhere ? [FOR_LOGS] : [FOR_LOGS, GENERAL];
  }

  /** An exporter's setting, such as `HEADERS`: the variable for logs, or else the general one. */
  read<Value>(setting: string, parse: Parse<Value>): Value | undefined {
    for (const prefix of this.#prefixes) {
      const value = this.readNamed(prefix + setting, parse);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  readNamed<Value>(variable: string, parse: Parse<Value>): Value | undefined {
    const text = this.#textOf(variable);
    try {
      return text ? parse(text, variable) : undefined;
    } catch (fault) {
      this.warn(`${(fault as Error).message} It is ignored.`);
      return undefined;
    }
  }

  /** The time-out and the certificates, as far as variables give them. */
  network(): RemoteSinkArgs {
    const clientKey = this.read("CLIENT_KEY", String);
    return {
      ...this.read("TIMEOUT", timeoutOf),
      ...this.read("CERTIFICATE", (path, variable) => this.#usable({ certificateAuthority: path }, variable)),
      ...this.read("CLIENT_CERTIFICATE", (path, variable) =>
        this.#usable({ clientCertificate: path, ...(clientKey && { clientKey }) }, variable),
      ),
    };
  }

  #usable(certificates: CertificateArgs, variable: string): CertificateArgs {
    try {
      connectionsFor(certificates, this.warn);
      return certificates;
    } catch (fault) {
      throw new TypeError(`${variable} cannot be used: ${(fault as Error).message}`);
    }
  }

  #textOf(variable: string): string {
    return this.env[variable]?.trim() ?? "";
  }
}

export function listOf(list: string, variable: string): [string, string][] {
  const pairs = pairsOf(list, ",");
  if (pairs === undefined) throw new TypeError(`${variable} is not a list such as a=1,b=2.`);
  return pairs.map(([name, value]) => [unescaped(name), unescaped(value)]);
}

function timeoutOf(text: string, variable: string): RemoteSinkArgs {
  if (/^\d+$/.test(text)) return { requestTimeout: Math.min(Number(text) || DAY_MS, DAY_MS) };
  throw new RangeError(`${variable} must be a whole number of milliseconds.`);
}

const originOf = (address: string | URL): string | undefined =>
  URL.canParse(String(address)) ? new URL(address).origin : undefined;
