import { once } from "node:events";
import { createServer } from "node:net";
import { Duplex } from "node:stream";
import { TLSSocket } from "node:tls";
import { onTestFinished } from "vitest";

const [SQL_BATCH, RPC, REPLY, LOGIN, PRELOGIN] = [1, 3, 4, 16, 18];
const NVARCHAR = 0xe7;

const utf16 = (text) => Buffer.from(text, "utf16le");
const little = (value, size) => Buffer.from(new Uint32Array([value]).buffer, 0, size);
const token = (type, ...parts) => {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from([type]), little(body.length, 2), body]);
};
const done = (status = 0) => Buffer.concat([Buffer.from([0xfd, status, 0]), Buffer.alloc(10)]);
const error = (number, text) =>
  Buffer.concat([
    token(0xaa, little(number, 4), [1, 16], little(text.length, 2), utf16(text), [0, 0, 1, 0, 0, 0]),
    done(2),
  ]);

/** A version, and then whether there is encryption. */
const preloginReply = (hasTls) =>
  Buffer.from([0, 0, 11, 0, 6, 1, 0, 17, 0, 1, 255, 16, 0, 0, 0, 0, 0, hasTls ? 1 : 2]);
const LOGIN_REPLY = Buffer.concat([token(0xad, [1, 0x74, 0, 0, 4, 0, 16, 0, 0, 0]), done()]);

function loginOf(data) {
  const field = (at) =>
    data.subarray(data.readUInt16LE(at), data.readUInt16LE(at) + 2 * data.readUInt16LE(at + 2));
  const password = field(44).map((byte) => ((byte ^ 0xa5) >> 4) | ((byte ^ 0xa5) << 4));
  const [user, app, database] = [40, 48, 68].map((at) => field(at).toString("utf16le"));
  return { user, app, database, password: password.toString("utf16le") };
}

/** The parameters of `sp_executesql`, all of them `nvarchar`. */
function parametersOf(data) {
  let at = data.readUInt32LE(0) + 6;
  const take = (size) => {
    at += size;
    return data.subarray(at - size, at);
  };
  const chunks = () => {
    const size = take(4).readUInt32LE();
    return size === 0 ? [] : [take(size), ...chunks()];
  };
  const values = [];
  while (at < data.length) {
    take(2 * take(1)[0] + 1);
    const type = take(8);
    if (type[0] !== NVARCHAR) throw new Error("A parameter is not nvarchar.");
    if (type.readUInt16LE(1) !== 0xffff) values.push(take(take(2).readUInt16LE()).toString("utf16le"));
    else values.push(take(8).readBigInt64LE() === -1n ? null : Buffer.concat(chunks()).toString("utf16le"));
  }
  return values;
}

function packetOf(type, data) {
  const size = data.length + 8;
  return Buffer.concat([Buffer.from([type, 1, size >> 8, size & 255, 0, 0, 1, 0]), data]);
}

/** Gives each whole message to `take`. The result stops that. */
function readMessages(stream, take) {
  let [unread, message] = [Buffer.alloc(0), []];
  const read = (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= 8 && unread.length >= unread.readUInt16BE(2)) {
      const packet = unread.subarray(0, unread.readUInt16BE(2));
      unread = unread.subarray(packet.length);
      message.push(packet.subarray(8));
      if (packet[1] & 1) take(packet[0], Buffer.concat(message.splice(0)));
    }
  };
  stream.on("data", read);
  return () => stream.off("data", read);
}

/** The handshake travels inside TDS packets, and after it TDS travels inside TLS. */
function secured(socket, certificate) {
  const APPLICATION_DATA = 23;
  const inner = new Duplex({
    read() {},
    write: (chunk, _, next) =>
      socket.write(chunk[0] === APPLICATION_DATA ? chunk : packetOf(PRELOGIN, chunk), next),
  });
  const stop = readMessages(socket, (_, data) => inner.push(data));
  return new TLSSocket(inner, { isServer: true, ...certificate, maxVersion: "TLSv1.2" })
    .on("error", () => {})
    .on("secure", () => {
      stop();
      socket.on("data", (chunk) => inner.push(chunk));
    });
}

/**
 * A loopback server that speaks enough TDS for the real `tedious` to log in and send statements. It runs no SQL.
 * An INSERT's bound values land in `rows`, unless `judge` gives an error's number for them, "reset" or "hang".
 */
export async function sqlServer(judge = () => undefined, certificate = undefined) {
  const state = { logins: [], statements: [], rows: [], judge, connectionString: "" };
  const answer = (type, data) => {
    if (type === PRELOGIN) return preloginReply(certificate);
    if (type === SQL_BATCH) return done();
    if (type === LOGIN) {
      state.logins.push(loginOf(data));
      return state.logins.at(-1).user === "stranger" ? error(18456, "Login failed.") : LOGIN_REPLY;
    }
    if (type !== RPC) throw new Error(`A packet has the type ${type}.`);
    const [statement, , ...values] = parametersOf(data);
    if (values.length > 2098) return error(8003, "Too many parameters.");
    state.statements.push(statement);
    const [, columns, lists] = /^INSERT INTO .*? \((\[.*\])\) VALUES \((.*)\)$/.exec(statement) ?? [];
    const names = columns?.slice(1, -1).split("], [");
    const rows = (lists?.split("),(") ?? []).map((list) =>
      Object.fromEntries(list.split(",").map((name, index) => [names[index], values[name.slice(2)]])),
    );
    const verdict = state.judge(rows);
    if (verdict !== undefined)
      return typeof verdict === "number" ? error(verdict, `Refused ${values[0]}`) : verdict;
    state.rows.push(...rows);
    return done();
  };

  const sockets = new Set();
  const serve = (stream) => {
    const stop = readMessages(stream, (type, data) => {
      const reply = answer(type, data);
      if (reply === "reset") stream.resetAndDestroy();
      if (typeof reply !== "string") stream.write(packetOf(REPLY, reply));
      if (type !== PRELOGIN || !certificate) return;
      stop();
      serve(secured(stream, certificate));
    });
  };
  const server = createServer((socket) => {
    sockets.add(socket.on("error", () => {}));
    serve(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  state.connectionString = `Server=tcp:127.0.0.1,${server.address().port};Database=Shop;User Id=app;Password=pw;Encrypt=False`;
  return state;
}
