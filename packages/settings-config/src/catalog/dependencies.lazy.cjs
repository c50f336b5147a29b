"use strict";
// Plain `require` calls, so that nothing loads before it is needed and an app's bundler still finds it.

exports.loadAjv = () => require("ajv").default;

exports.loadChokidar = () => {
  try {
    return require("chokidar");
  } catch {
    // Jest's `require` cannot load an ES module. Node's own can.
    return process.getBuiltinModule("node:module").createRequire(__filename)("chokidar");
  }
};

/** Under Jest, this is Jest's stand-in, whose modules are the ones that the test sees. */
exports.loadModuleApi = () => {
  try {
    return require("node:module");
  } catch {
    // A bundle in ES module format has no `require`.
    return process.getBuiltinModule("node:module");
  }
};
