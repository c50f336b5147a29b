// Who is measured, and the ratio to pino that hushlog is held to.

/** Text that shows all that the JSON does. */
export const TEXT =
  "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} [{Level:u3}] {Message:lj} {Properties:j}{NewLine}{Exception}";

export const PINO_BUFFERED = { title: "pino, buffered", contender: "pino", buffered: true };
export const PINO_DIRECT = { title: "pino, write-through", contender: "pino", buffered: false };

const MASKED = { contender: "hushlog", buffered: true, masked: true };

export const COLUMNS = {
  off: { ...MASKED, title: "Buffered, masking off", masked: false },
  masked: { ...MASKED, title: "Buffered, masked" },
  direct: { ...MASKED, title: "Write-through, masked", buffered: false },
  compat: { ...PINO_BUFFERED, title: "hushlog/pino, masked", from: "hushlog/pino", masked: true },
  text: { ...MASKED, title: "Text, masked", outputTemplate: TEXT },
  maskLine: { ...PINO_BUFFERED, title: "pino with maskLine", masksLines: true, isSlow: true },
  winston: { title: "winston", contender: "winston", buffered: true, isSlow: true },
  logtape: { title: "LogTape", contender: "logtape", buffered: true, isSlow: true },
  redaction: {
    title: "LogTape, redacted",
    contender: "logtape",
    buffered: true,
    redacts: true,
    isSlow: true,
  },
};

const inEveryFormat = (floor) => ({ masked: floor, compat: floor, text: 0.75 * floor });

export const FLOORS = {
  plain: { off: 3, masked: 3, direct: 1.2 },
  scalars: { off: 2.5, masked: 2, direct: 1 },
  nested: { off: 1.5, masked: 1.2, direct: 1 },
  context: { off: 3, masked: 2.5, direct: 1.5 },
  error: { off: 1, masked: 1, direct: 1 },
  warning: { off: 2, masked: 1.3, direct: 1 },
  secrets: { masked: 1.5, direct: 1 },
  small: { ...inEveryFormat(2.2), text: 1.5 },
  child: inEveryFormat(1.6),
  // CLEF writes the error twice, since it keeps the property too.
  thrown: { ...inEveryFormat(1.3), masked: 1 },
  manifests: inEveryFormat(1.1),
  webhooks: inEveryFormat(0.8),
  sentences: inEveryFormat(0.9),
};
