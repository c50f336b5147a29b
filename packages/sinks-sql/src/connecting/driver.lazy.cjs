// Not a plain `require`, which would have a bundler put a driver into every app, or fail for lack of one.
exports.requireDriver = (name) =>
  process
    .getBuiltinModule("node:module")
    .createRequire(typeof __filename === "string" ? __filename : process.argv[1])(name);
