import { isAbsolute, join, resolve } from "node:path";
import { nodeProcess, suggestion } from "@hushlog/logger/internal/runtime";
import { nativeRequireFrom, requireFrom } from "./dependencies.lazy.cjs";
import { findPackage, importTargetOf } from "./packages.js";

const SCRIPT = /\.[cm]?[jt]sx?$/i;

const PASS_AS_PLUGIN = "import it in your code and pass it in the plugins option";

/** Whether a name has the form of `./file.js#export`, `package#export` or a path alone. */
export function isModulePath(name: string): boolean {
  return !/^https?:/i.test(name) && (/[#/\\]/.test(name) || SCRIPT.test(name));
}

/** Whether a name that has no other meaning is a package, whose default export is then meant. */
export function isInstalledPackage(name: string, folder: string): boolean {
  return /^[a-z][a-z\d._-]*$/.test(name) && findPackage(folder, `node_modules/${name}`) !== undefined;
}

/** What a module path names. Without `#`, the first of `defaults` that the module has. Throws the reason. */
export function loadExport(modulePath: string, folder: string, defaults = ["default"]): unknown {
  const hash = modulePath.lastIndexOf("#");
  const exported = loadModule(hash > 0 ? modulePath.slice(0, hash) : modulePath, folder);
  const members = Object(exported);
  const isEsModule = members.__esModule === true || members[Symbol.toStringTag] === "Module";
  const exportNamed = (name: string): unknown =>
    name === "default" && !isEsModule
      ? (members.default ?? exported)
      : (members[name] ?? members.default?.[name]);

  const [name, ...staticMembers] = hash > 0 ? modulePath.slice(hash + 1).split("::") : [];
  const names = name === undefined ? defaults : [name];
  const value = names.map(exportNamed).find((each) => each !== undefined);
  if (value !== undefined) return staticMembers.reduce(staticMemberOf, value);
  const available = Object.keys(members).filter((key) => key !== "__esModule");
  const hint = suggestion(names[0], available) || ` It exports: ${available.join(", ") || "nothing"}.`;
  throw new Error(`The module has no export named "${names[0]}".${hint}`);
}

function staticMemberOf(owner: unknown, name: string): unknown {
  const member = Object(owner)[name];
  if (member === undefined) throw new Error(`The export has no member named "${name}".`);
  return member;
}

function loadModule(specifier: string, folder: string): unknown {
  if (nodeProcess === undefined)
    throw new Error(`This runtime cannot load a module by its path: ${PASS_AS_PLUGIN}.`);
  const from = join(folder, "appsettings.json");
  const native = nativeRequireFrom(from);
  const file = resolveFile(specifier, folder, native);
  try {
    try {
      return requireFrom(from)(file);
    } catch (fault) {
      // Jest cannot load an ES module, but Node can.
      const { name, code } = Object(fault) as NodeJS.ErrnoException;
      if (name !== "SyntaxError" && code !== "ERR_REQUIRE_ESM") throw fault;
      return native(file);
    }
  } catch (fault) {
    throw explain(fault, file);
  }
}

function resolveFile(written: string, folder: string, { resolve: locate }: NodeJS.Require): string {
  const specifier = written.startsWith("file:")
    ? process.getBuiltinModule("node:url").fileURLToPath(written)
    : written.replaceAll("\\", "/");
  const isPath = specifier.startsWith(".") || isAbsolute(specifier);
  // `logging/tenant.js` is a file if no package has that name. A package may belong to the app or to the file.
  const candidates = isPath
    ? [() => locate(resolve(folder, specifier))]
    : [
        () => locate(specifier, { paths: [folder, process.cwd()] }),
        () => importTargetOf(specifier, folder) ?? importTargetOf(specifier, process.cwd()),
        () => locate(resolve(folder, specifier)),
      ];
  for (const candidate of candidates) {
    try {
      const file = candidate();
      if (file !== undefined) return file;
    } catch {
      // The next candidate may find it.
    }
  }
  const missing = isPath
    ? `There is no file ${resolve(folder, specifier)}`
    : `It is not installed in ${folder}`;
  throw new Error(`${missing}. In a bundled app, ${PASS_AS_PLUGIN}.`);
}

function explain(fault: unknown, file: string): unknown {
  const { name, code } = Object(fault) as NodeJS.ErrnoException;
  if (code === "ERR_REQUIRE_ASYNC_MODULE") {
    return new Error(
      `It uses top-level await, and configuration loads synchronously. Remove the await, or ${PASS_AS_PLUGIN}.`,
    );
  }
  if (code === "ERR_REQUIRE_CYCLE_MODULE") {
    return new Error(
      "It imports the module that is reading the configuration. Move it to a file that does not.",
    );
  }
  if (
    /\.[cm]?tsx?$/.test(file) &&
    (name === "SyntaxError" || /^ERR_(UNKNOWN_FILE|UNSUPPORTED|REQUIRE_ESM)/.test(code ?? ""))
  ) {
    return new Error(
      `This Node cannot load that TypeScript file. Name the compiled .js file, or ${PASS_AS_PLUGIN}.`,
    );
  }
  return fault;
}
