// Written by `npm run reports` from the interface in sql-sink.ts. Change that instead.

export const SQL_SINK_ARGS = {
  connectionString: {"type":"string","description":"As .NET writes it. In a settings file, also a name in `ConnectionStrings`.","secret":true,"isRequired":true},
  driver: {"description":"The driver's module, for a bundled app, in which it cannot be looked for."},
  formatProvider: {"resolve":"formatProvider","description":"The culture of the message's numbers and dates."},
  period: {"type":"string","format":"time-span","description":"How long a batch that is not full waits for more.","default":"00:00:05"},
  queueLimitBytes: {"type":["integer","null"],"minimum":1,"description":"The most bytes that may wait in memory.","default":67108864},
  retryTimeLimit: {"type":"string","format":"time-span","description":"How long events in memory wait for a failing database before they are dropped.","default":"00:10:00"},
  requestTimeout: {"type":"string","format":"time-span","description":"How long one batch may take, with connecting.","default":"00:00:30"},
  bufferBaseFilename: {"type":["string","null"],"description":"Turns the disk buffer on: its files' names start with this path.","format":"path"},
  bufferSizeLimitBytes: {"type":["integer","null"],"minimum":1,"description":"The most that one process's disk buffer may hold. null lifts the limit.","default":1073741824},
  retainedInvalidPayloadsLimitBytes: {"type":["integer","null"],"minimum":0,"description":"How much of what the database refused is kept beside the disk buffer.","default":10485760},
} as const;
