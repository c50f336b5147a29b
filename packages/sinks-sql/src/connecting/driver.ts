import { requireDriver } from "./driver.lazy.cjs";

/** For set-up code: the driver that was given, or else the installed package. It must export `member`. */
export function driverOf<Driver>(given: object | undefined, name: string, member: keyof Driver): Driver {
  const driver = Object(given ?? installed(name));
  const found = [driver, driver.default].find((each) => typeof each?.[member] === "function");
  if (found === undefined) throw new TypeError(`driver must be the module "${name}".`);
  return found;
}

function installed(name: string): unknown {
  try {
    return requireDriver(name);
  } catch (cause) {
    const isMissing = Object(cause).code === "MODULE_NOT_FOUND";
    const state = isMissing ? `is not installed. Run: npm install ${name}` : `could not be loaded: ${cause}`;
    throw new Error(`The driver "${name}" ${state}`, { cause });
  }
}
