export function requireFrom(file: string): NodeJS.Require;
export function nativeRequireFrom(file: string): NodeJS.Require;
export function loadAjv(): typeof import("ajv").Ajv;
export function loadChokidar(): typeof import("chokidar");
