// Written by `npm run reports` from the interface in settings.ts. Change that instead.

export const FILE_SINK_ARGS = {
  path: {"type":"string","description":"The file. The period and the sequence go before its last extension. Folders are created.","format":"path","isRequired":true},
  outputTemplate: {"type":"string","description":"The text of each entry.","default":"{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} [{Level:u3}] {Message:lj}{NewLine}{Exception}"},
  formatProvider: {"resolve":"formatProvider","description":"How numbers and dates are written."},
  formatter: {"resolve":"formatter","description":"Formats each entry, in place of `outputTemplate`."},
  rollingInterval: {"type":"string","enum":["Infinite","Year","Month","Day","Hour","Minute"],"description":"How often a new file is started, by the local clock.","default":"Infinite"},
  fileSizeLimitBytes: {"type":["integer","null"],"minimum":1,"description":"The size at which a file takes no more events. null lifts the limit.","default":1073741824},
  rollOnFileSizeLimit: {"type":"boolean","default":false,"description":"At the size limit, goes on in a new file. Without it, events are dropped."},
  retainedFileCountLimit: {"type":["integer","null"],"minimum":1,"description":"How many files to keep, the open one included. null lifts the limit.","default":31},
  retainedFileTimeLimit: {"type":["string","null"],"format":"time-span","description":"Deletes a file whose period began longer ago than this."},
  buffered: {"type":"boolean","default":false,"description":"Holds lines until 64 KB, 100 ms, an Error, `flush()` or the end of the process."},
  shared: {"type":"boolean","default":false,"description":"Lets several processes or threads write to the same files. Not with `buffered` or `hooks`."},
  flushToDiskInterval: {"type":["string","null"],"format":"time-span","description":"How often the operating system is told to put the file on the disk."},
  encoding: {"description":"How text is stored.","resolve":"encoding","default":"utf-8"},
  hooks: {"description":"An object with `onFileOpened` or `onFileDeleting`.","resolve":"fileLifecycleHooks"},
  gzip: {"type":"boolean","default":false,"description":"Compresses each file that rolling has left behind to `<name>.gz`.","aliases":["compress"]},
} as const;
