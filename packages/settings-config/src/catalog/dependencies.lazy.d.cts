export function loadAjv(): typeof import("ajv").Ajv;
export function loadChokidar(): typeof import("chokidar");
export function loadModuleApi(): typeof import("node:module");
