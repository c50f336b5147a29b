// The syslog sinks against a real rsyslog, which writes each message that it parses as one line of JSON.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LoggerConfiguration, tcpSyslogSink, udpSyslogSink, withSensitiveDataMasking } from "hushlog";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { certificateFor } from "../support/certificate.js";
import { loggerOn, range } from "../support/servers.js";
import { diagnostics } from "../support/sinks.js";

const host = "127.0.0.1";
const [own, client] = [certificateFor(host), certificateFor("127.0.0.2")];
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 });
const folder = mkdtempSync(join(tmpdir(), "hushlog-rsyslog-"));
const ports = {};
let daemon: ReturnType<typeof spawn>;

async function start() {
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  daemon = spawn("rsyslogd", ["-n", "-f", join(folder, "conf"), "-i", join(folder, "pid")], {
    env,
    stdio: "ignore",
  });
  await once(daemon, "spawn");
  for (const port of Object.values(ports)) {
    await eventually(async () => {
      const socket = connect(port, host);
      await once(socket, "connect");
      socket.destroy();
    });
  }
}

const stop = () => daemon.kill() && once(daemon, "exit");

beforeAll(async () => {
  const probes = range(2).map(() => createServer().listen(0, host));
  await Promise.all(probes.map((probe) => once(probe, "listening")));
  [ports.plain, ports.tls] = probes.map((probe) => probe.address().port);
  await Promise.all(probes.map((probe) => once(probe.close(), "close")));
  const conf = `
    global(workDirectory="${folder}" defaultNetstreamDriverCAFile="${folder}/client"
      defaultNetstreamDriverCertFile="${folder}/cert" defaultNetstreamDriverKeyFile="${folder}/key")
    module(load="imudp") module(load="imtcp") module(load="mmpstrucdata")
    template(name="json" type="string" string="%jsonmesg%\\n")
    input(type="imudp" address="${host}" port="${ports.plain}" ruleset="keep" rcvbufSize="4m")
    input(type="imtcp" address="${host}" port="${ports.plain}" ruleset="keep")
    input(type="imtcp" address="${host}" port="${ports.tls}" ruleset="keep"
      streamDriver.name="gtls" streamDriver.mode="1" streamDriver.authMode="x509/certvalid")
    ruleset(name="keep") { action(type="mmpstrucdata") action(type="omfile" file="${folder}/out" template="json") }
    *.* /dev/null`;
  for (const [name, text] of Object.entries({ conf, ...own, client: client.cert }))
    writeFileSync(join(folder, name), text);
  await start();
});

afterAll(async () => {
  await stop();
  rmSync(folder, { recursive: true });
});

const all = () =>
  existsSync(join(folder, "out")) ? readFileSync(join(folder, "out"), "utf8").split("\n").slice(0, -1) : [];

/** Gives what has arrived since this call, once the last of it ends in "end". */
function fromNow() {
  const before = all().length;
  return () =>
    eventually(() => {
      const messages = all()
        .slice(before)
        .map((line) => JSON.parse(line));
      expect(messages.at(-1)?.msg).toMatch(/end$/);
      return messages.slice(0, -1);
    });
}

const certificates = {
  certificateAuthority: own.cert,
  clientCertificate: client.cert,
  clientKey: client.key,
};
const SINKS = {
  UDP: (args) => udpSyslogSink({ host, port: ports.plain, ...args }),
  TCP: (args) => tcpSyslogSink({ host, port: ports.plain, ...args }),
  "TCP with line ends": (args) => tcpSyslogSink({ host, port: ports.plain, framingType: "LF", ...args }),
  TLS: (args) => tcpSyslogSink({ host, port: ports.tls, ...certificates, ...args }),
};

describe.each(Object.keys(SINKS))("over %s", (name) => {
  async function received(write, args) {
    const arrivals = fromNow();
    const logger = new LoggerConfiguration()
      .enrich(withSensitiveDataMasking())
      .writeTo(SINKS[name]({ appName: "shop", sourceHost: "web1", ...args }))
      .createLogger();
    write(logger);
    logger.information("end");
    await logger.close();
    return arrivals();
  }

  test("rsyslog reads the header, the masked properties and the text", async () => {
    const messages = await received((logger) =>
      logger.forContext("SourceContext", "Cart").warning("{Name} has {Password}", 'a"]\\é', "hunter2"),
    );
    expect(messages).toMatchObject([
      {
        hostname: "web1",
        "app-name": "shop",
        procid: String(process.pid),
        msgid: "Cart",
        syslogfacility: "16",
        syslogseverity: "4",
        msg: expect.stringContaining('é" has '),
        "$!": { "rfc5424-sd": { meta: { name: 'a"]\\é' } } },
      },
    ]);
    expect(JSON.stringify(messages)).not.toContain("hunter2");
  });

  test.each(["RFC5424", "RFC3164"])("a logged value forges no message in %s", async (format) => {
    const forged = "<0>1 2026-01-01T00:00:00Z evil evil 1 - - forged";
    const texts = [
      ...["\n", "\r\n", "\0", `\n${forged.length} `, '"][evil a="1"] '].map((start) => start + forged),
      ...range(8).map((shift) => "x".repeat(shift) + `${forged.length} ${forged}`.repeat(400)),
    ];
    const messages = await received(
      (logger) => {
        for (const text of texts)
          logger
            .forContext("SourceContext", text)
            .forContext(text, 1)
            .error(new Error(text), "{Text:l}", text);
      },
      { format },
    );
    expect(messages.map((each) => `${each.hostname} ${each.syslogseverity}`)).toEqual(
      texts.map(() => "web1 3"),
    );
    expect(messages.filter((each) => each["$!"]?.["rfc5424-sd"]?.evil)).toEqual([]);
  });

  test("a burst arrives whole and in order", async () => {
    const count = name === "UDP" ? 200 : 10_000;
    const messages = await received((logger) => range(count).map((n) => logger.information("{N}", n)));
    expect(messages.map(({ msg }) => Number(msg))).toEqual(range(count));
  });
});

test("the client's certificate may be a PKCS #12 file", async () => {
  const filename = join(folder, "client.p12");
  writeFileSync(join(folder, "client-key"), client.key);
  execFileSync(
    "openssl",
    "pkcs12 -export -in client -inkey client-key -out client.p12 -passout pass:pw".split(" "),
    { cwd: folder },
  );
  const args = { clientCertificate: null, clientKey: null };
  expect(() => SINKS.TLS({ ...args, certProvider: { filename, password: "other" } })).toThrow("password");
  const arrivals = fromNow();
  const { logger, log } = loggerOn(SINKS.TLS({ ...args, certProvider: { filename, password: "pw" } }));
  log(1);
  logger.information("end");
  await logger.flush();
  expect(await arrivals()).toMatchObject([{ msg: "Event 1" }]);
});

test("without the client's certificate nothing counts as written", async () => {
  const said = diagnostics();
  const { log, stats } = loggerOn(SINKS.TLS({ clientCertificate: null, clientKey: null }));
  log(1);
  await eventually(() => expect(said.join()).toContain("could not deliver"));
  expect(stats()).toMatchObject({ written: 0, queued: 1 });
});

test.each(["TCP", "TLS"])(
  "over %s, what is logged while rsyslog is down arrives after its restart",
  async (name) => {
    const said = diagnostics();
    const { logger, log } = loggerOn(SINKS[name]({ period: 10 }));
    const first = fromNow();
    logger.information("end");
    await first();
    await stop();
    const arrivals = fromNow();
    log(...range(100));
    logger.information("end");
    await eventually(() => expect(said.join()).toContain("could not deliver"));
    await start();
    await logger.flush();
    expect((await arrivals()).map(({ msg }) => msg)).toEqual(range(100).map((n) => `Event ${n}`));
  },
);
