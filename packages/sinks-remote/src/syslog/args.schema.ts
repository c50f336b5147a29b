// Written by `npm run reports` from the interface in args.ts. Change that instead.
import { QUEUED_SINK_ARGS } from "../shipping/queued-sink.schema.js";

export const UDP_SYSLOG_SINK_ARGS = {
  ...QUEUED_SINK_ARGS,
  host: {"type":"string","description":"The server's name or address.","isRequired":true},
  port: {"type":"integer","minimum":1,"description":"The server's port.","default":514},
  appName: {"type":["string","null"],"description":"The program's name in each message; the process's title without it."},
  sourceHost: {"type":["string","null"],"description":"The machine's name in each message, in place of its own."},
  format: {"type":"string","enum":["Local","RFC3164","RFC5424"],"description":"`RFC3164` has no year, zone or properties. `Local` is for .NET's `LocalSyslog` alone.","default":"RFC5424"},
  facility: {"type":"string","enum":["Kernel","User","Mail","Daemons","Auth","Syslog","LPR","News","UUCP","Cron","Auth2","FTP","NTP","LogAudit","LogAlert","Cron2","Local0","Local1","Local2","Local3","Local4","Local5","Local6","Local7"],"description":"The kind of program that the server files the messages under.","default":"Local0"},
  severityMapping: {"description":"Another severity for some levels, such as `{ \"Fatal\": \"Emergency\" }`."},
  outputTemplate: {"type":["string","null"],"description":"The layout of the message's text. Without it: the rendered message, then the error."},
  formatter: {"resolve":"formatter","description":"Writes the message's text, in place of `outputTemplate`."},
  includeProperties: {"type":"boolean","default":true,"description":"Sends the properties as structured data. With a `formatter`, which may hide some, the default is false."},
  structuredDataId: {"type":["string","null"],"description":"The name of the element of structured data.","default":"meta"},
  messageIdPropertyName: {"type":["string","null"],"description":"The property that gives the message's id.","default":"SourceContext"},
  maxMessageBytes: {"type":"integer","minimum":480,"description":"A longer message is cut to this. It must not be over the server's limit.","maximum":65000,"default":2048},
} as const;
