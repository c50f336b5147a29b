import { ReadFrom } from "hushlog";

// hushlog with the formatter of a name, buffered and masked, and given the same calls as pino.
export function open({ file, formatter }) {
  const Serilog = {
    Enrich: ["FromLogContext", "WithSensitiveDataMasking"],
    WriteTo: [{ Name: "File", Args: { path: file, formatter, buffered: true, fileSizeLimitBytes: null } }],
  };
  const log = ReadFrom.configuration({ Serilog }).createLogger();
  return {
    scalars: (it) => log.info({ path: it.path, status: it.status, elapsed: it.elapsed }, "Handled"),
    close: () => log.close(),
  };
}
