"use strict";
// Plain `require` calls, so that nothing loads before it is needed and an app's bundler still finds it.

/** Under Jest this is a subclass of Node's, whose modules are the ones that the test sees. */
const moduleApi = () => process.getBuiltinModule("node:module");

exports.requireFrom = (file) => moduleApi().createRequire(file);

/** Node's own `require`, also under Jest, whose own cannot load an ES module. */
exports.nativeRequireFrom = (file) =>
  (Object.getPrototypeOf(moduleApi()).createRequire ?? moduleApi().createRequire)(file);

exports.loadAjv = () => require("ajv").default;

exports.loadChokidar = () => {
  try {
    return require("chokidar");
  } catch {
    return exports.nativeRequireFrom(__filename)("chokidar");
  }
};
