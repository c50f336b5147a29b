// Written by `npm run reports` from the interface in console-sink.ts. Change that instead.

export const CONSOLE_SINK_ARGS = {
  outputTemplate: {"type":"string","description":"The layout of each event.","default":"[{Timestamp:HH:mm:ss} {Level:u3}] {Message:lj}{NewLine}{Exception}"},
  formatter: {"resolve":"formatter","description":"Formats events in place of `outputTemplate` and `theme`."},
  formatProvider: {"resolve":"formatProvider","description":"How numbers and dates are written."},
  theme: {"description":"The colours: a theme's name, such as `Code`, or a theme of your own.","resolve":"theme","defaultType":"AnsiConsoleTheme","default":"SystemConsoleTheme::Literate"},
  applyThemeToRedirectedOutput: {"type":"boolean","default":false,"description":"Writes colour codes to a pipe or a file too."},
  colorRules: {"description":"Colours for whole lines or single properties, ahead of the theme's own rules."},
  colorWholeLine: {"type":"boolean","default":false,"description":"Gives the whole line the style of its level."},
  standardErrorFromLevel: {"type":"string","format":"level","description":"Events of this level and above go to stderr."},
  buffered: {"type":"boolean","default":false,"description":"Holds lines until 64 KB, 100 ms, an Error or Fatal event, a flush or the process's exit."},
} as const;
