// The bytes on the wire. tests/backends/rsyslog.test.ts has what a real server makes of them.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { CompactJsonFormatter } from "@hushlog/logger";
import { tcpSyslogSink, udpSyslogSink } from "@hushlog/sinks-remote";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { runNode, temporaryApp } from "../../../../tests/support/apps.js";
import { certificateFor } from "../../../../tests/support/certificate.js";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { loggerOn } from "../../../../tests/support/servers.js";
import { inspect, load, sinkSettings } from "../../../../tests/support/settings.js";
import { diagnostics, setClock } from "../../../../tests/support/sinks.js";

const host = "127.0.0.1";
const ORIGIN = { host, sourceHost: "web 1", appName: "shop" };
const eventually = (check) => vi.waitFor(check, 20_000);

async function tcpServer(tls = undefined, port = 0) {
  const state = { text: "", sockets: [] };
  const receive = (socket) => {
    state.sockets.push(socket);
    socket.setEncoding("utf8").on("error", () => {});
    socket.on("data", (text) => {
      state.text += text;
    });
  };
  const server = tls ? createTlsServer(tls, receive) : createServer(receive);
  await once(server.listen(port, host), "listening");
  onTestFinished(() => void server.close());
  return Object.assign(state, { port: server.address().port, close: () => once(server.close(), "close") });
}

async function udpServer() {
  const messages = [];
  const socket = createSocket("udp4").on("message", (bytes) => messages.push(bytes.toString()));
  await once(socket.bind(0, host), "listening");
  onTestFinished(() => void socket.unref());
  return { messages, port: socket.address().port, close: () => once(socket.close(), "close") };
}

/** What a server has once the sink is closed. */
async function sent(args, write) {
  const server = await tcpServer();
  const { logger } = loggerOn(tcpSyslogSink({ ...ORIGIN, port: server.port, framingType: "LF", ...args }));
  write(logger);
  await logger.close();
  await eventually(() => expect(server.sockets[0].readableEnded).toBe(true));
  return server.text;
}

describe("a message", () => {
  test("has RFC 5424's header, and the properties as structured data", async () => {
    setClock("2026-03-04T05:06:07.089Z");
    const text = await sent({}, (logger) =>
      logger.forContext("SourceContext", "Shop.Cart").warning("{N} of {@Item}", 2, { A: "]" }),
    );
    expect(text).toBe(
      `<132>1 2026-03-04T05:06:07.089000+00:00 web1 shop ${process.pid} Shop.Cart [meta N="2" Item="{\\"A\\":\\"\\]\\"}" SourceContext="Shop.Cart"] 2 of { A: "]" }\n`,
    );
  });

  test("in RFC 3164 has Serilog's layout", async () => {
    setClock("2026-03-04T05:06:07.089Z");
    const args = { format: "RFC3164", facility: "User", outputTemplate: "{Message:lj}{NewLine}" };
    const text = await sent(args, (logger) =>
      logger.forContext("SourceContext", "Cart").information("Hi {A}", "b"),
    );
    expect(text).toBe(`<14>Mar  4 05:06:07 web1 shop[${process.pid}]: [Cart] Hi b\n`);
  });

  test("has the severity of its level, or of severityMapping", async () => {
    const all = (logger) =>
      ["Verbose", "Debug", "Information", "Warning", "Error", "Fatal"].map((level) =>
        logger.write(level, "m"),
      );
    const severities = async (args) =>
      (await sent({ facility: "Kernel", ...args }, all)).match(/(?<=^<)\d+/gm).join("");
    expect(await severities()).toBe("776432");
    expect(await severities({ severityMapping: { fatal: "emergency", Verbose: "Notice" } })).toBe("576430");
  });

  test("holds the error on its one line, and starts with a mark if it is not ASCII", async () => {
    expect(await sent({}, (logger) => logger.error(new Error("boom"), "Café"))).toMatch(
      / - - \ufeffCafé\\nError: boom\\n +at [^\n]+\n$/,
    );
  });

  test("from a formatter has no properties beside it, which the formatter may have hidden", async () => {
    const text = await sent({ formatter: new CompactJsonFormatter() }, (logger) =>
      logger.information("{A}", "é"),
    );
    expect(JSON.parse(text.split(" - - ")[1])).toMatchObject({ A: "é" });
  });

  test("is one well-formed message within its limit, whatever is logged", async () => {
    const piece = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom("\n<0>1 ", '"]', "\\", "\0", "\ud800", "😀".repeat(90)),
    );
    const cases = fc.sample(fc.tuple(fc.array(piece), fc.array(piece, { minLength: 1 })), 300);
    const text = await sent({ maxMessageBytes: 480 }, (logger) => {
      for (const [value, key] of cases)
        logger
          .forContext("SourceContext", value.join(""))
          .forContext(`k${key.join("")}`, 1)
          .information("{V:l}", value.join(""));
    });
    const messages = text.slice(0, -1).split("\n");
    expect(messages).toHaveLength(cases.length);
    for (const message of messages) {
      expect(Buffer.byteLength(message)).toBeLessThanOrEqual(480);
      expect(message).toMatch(
        /^<134>1 \S+ web1 shop \d+ [!-~]{1,32} (?:-|\[meta(?: [!#-<>-\\^-~]{1,32}="(?:[^"\\\]]|\\["\\\]])*")+\]) /,
      );
      expect(message).not.toMatch(/\p{Cc}/u);
    }
  });

  test.each([
    ["OCTET_COUNTING", /^(\d+) (<.*é)$/],
    ["CRLF", /é\r\n$/],
    ["NUL", /é\0$/],
  ])("is framed by %s", async (framingType, pattern) => {
    const text = await sent({ framingType }, (logger) => logger.information("é"));
    const [, count = 0, counted = ""] = pattern.exec(text);
    expect(Buffer.byteLength(counted)).toBe(Number(count));
  });
});

describe("delivery", () => {
  test("a connection that the server has closed is opened again", async () => {
    const server = await tcpServer();
    const { logger, log } = loggerOn(tcpSyslogSink({ host, port: server.port }));
    log(1);
    await eventually(() => expect(server.text).toContain("Event 1"));
    await once(server.sockets[0].end(), "close");
    log(2);
    await logger.flush();
    await eventually(() => expect(server.text).toContain("Event 2"));
  });

  test("the disk buffer holds events until a server listens", async () => {
    const { port, close } = await tcpServer();
    await close();
    const args = { host, port, bufferBaseFilename: join(temporaryFolder(), "buffer") };
    const first = loggerOn(tcpSyslogSink(args));
    first.log(1, 2);
    await first.logger.close({ timeout: 0 });
    const server = await tcpServer(undefined, port);
    await loggerOn(tcpSyslogSink(args)).logger.flush();
    await eventually(() => expect(server.text).toMatch(/Event 1.*Event 2/));
  });

  test("a datagram that the system says nobody takes is not counted as written", async () => {
    const said = diagnostics();
    const { port, close } = await udpServer();
    await close();
    const { log, stats } = loggerOn(udpSyslogSink({ host, port }));
    log(1, 2, 3);
    await eventually(() => expect(said.join()).toMatch(/ECONNREFUSED|ECONNRESET/));
    expect(stats()).toMatchObject({ written: 0, queued: 3 });
  });

  test("an app that never closes its logger delivers, and ends", async () => {
    const [udp, tcp] = [await udpServer(), await tcpServer()];
    const WriteTo = [
      { Name: "UdpSyslog", Args: { host, port: udp.port } },
      { Name: "TcpSyslog", Args: { host, port: tcp.port } },
    ];
    const cwd = temporaryApp({
      "appsettings.json": { Serilog: { WriteTo } },
      "app.js":
        'import { ReadFrom } from "hushlog"; ReadFrom.configuration().createLogger().information("bye");',
    });
    expect(await runNode(["app.js"], { cwd })).toMatchObject({ code: 0, stderr: "" });
    await eventually(() =>
      expect([...udp.messages, tcp.text].map((text) => text.slice(-3))).toEqual(["bye", "bye"]),
    );
  });
});

describe("TLS", () => {
  const [own, client] = [certificateFor(host), certificateFor("127.0.0.2")];
  const mutual = { ...own, ca: client.cert, requestCert: true };

  test("a private authority and a client certificate are used", async () => {
    const server = await tcpServer(mutual);
    const args = { certificateAuthority: own.cert, clientCertificate: client.cert, clientKey: client.key };
    loggerOn(tcpSyslogSink({ host, port: server.port, ...args })).log(1);
    await eventually(() => expect(server.text).toContain("Event 1"));
  });

  test.each([
    ["an unknown server", { useTls: true }],
    ["a server that wants a certificate", { certificateAuthority: own.cert }],
  ])("with %s nothing counts as written", async (_name, args) => {
    const said = diagnostics();
    const server = await tcpServer(mutual);
    const { log, stats } = loggerOn(tcpSyslogSink({ host, port: server.port, ...args }));
    log(1);
    await eventually(() => expect(said.join()).toContain("could not deliver"));
    expect([server.text, stats().written]).toEqual(["", 0]);
  });

  test("Serilog's earlier secureProtocols turns it on", async () => {
    const server = await tcpServer(own);
    const { logger, said } = load(
      sinkSettings("TcpSyslog", { host, port: server.port, secureProtocols: "Tls12" }),
    );
    logger.information("m");
    await eventually(() => expect(said.join()).toContain("SELF_SIGNED"));
    await logger.close({ timeout: 0 });
  });
});

describe("configuration", () => {
  const Using = ["Serilog.Sinks.Syslog"];

  test("Serilog's arguments load without a word", async () => {
    const { port, messages } = await udpServer();
    const batchConfig = {
      BatchSizeLimit: 5,
      Period: "00:00:01",
      QueueLimit: 100,
      EagerlyEmitFirstEvent: true,
    };
    const args = {
      ...ORIGIN,
      port: String(port),
      format: "rfc5424",
      facility: 23,
      structuredDataId: "shop@32473",
      batchConfig,
    };
    const { logger, said } = load(sinkSettings("UdpSyslog", args, { Using }));
    logger.information("{A}", 1);
    await eventually(() =>
      expect(messages).toEqual([expect.stringMatching(/^<190>1 .* \[shop@32473 A="1"\] 1$/)]),
    );
    expect(said).toEqual([]);
  });

  test.each([
    [{ host: null }, '"host"'],
    [{ host: "tcp://logs:514" }, "without a scheme"],
    [{ port: 70_000 }, "65535"],
    [{ format: "Local" }, "RFC5424 or RFC3164"],
    [{ severityMapping: "Shop.Levels::Map, Shop" }, "severityMapping"],
    [{ certValidationCallback: "Shop.Tls::Check, Shop" }, ".NET's alone"],
    [
      { certProvider: { type: "Serilog.Sinks.Syslog.CertificateStoreProvider", thumbprint: "ab" } },
      "filename",
    ],
    [{ certProvider: { filename: "absent.p12" } }, "ENOENT"],
    [{ useTls: false, certificateAuthority: certificateFor(host).cert }, "useTls is false"],
  ])("bad arguments, case %#, skip the sink of a shared file, and are else an error", (args, cause) => {
    const shared = inspect(sinkSettings("TcpSyslog", { host, ...args }, { Using }));
    expect(shared).toMatchObject({ errors: [], warnings: [expect.stringContaining(cause)] });
    expect(inspect(sinkSettings("TcpSyslog", { host, ...args })).errors).toEqual([
      expect.stringContaining(cause),
    ]);
  });
});
