// `import "hushlog/extras"` adds to a bundle for a browser what only an option needs. The build writes that
// code; everywhere else it is there already.
export {};
