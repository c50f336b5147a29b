/**
 * esbuild writes `class A` as `var A = class _A` when it mentions itself, and as `var A2 = class` when two
 * modules have an `A`. Users see those names in stack traces and the console, so this puts the true ones back.
 * `sources` tell a name that ends in a digit from one with esbuild's number.
 */
export function withTrueClassNames(code, sources) {
  const isDeclared = (name) => sources.some((source) => source.includes(`class ${name} `));
  const trueName = (name) => (isDeclared(name) ? name : name.replace(/\d+$/, ""));
  let named = code;
  for (const [, variable, inner] of code.matchAll(/^var (\w+) = class (_\w+)/gm)) {
    named = named.replace(new RegExp(`\\b${inner}\\b`, "g"), trueName(variable));
  }
  return named.replace(/^var (\w+\d) = class (?=\{|extends )/gm, (text, variable) =>
    text.replace("class ", `class ${trueName(variable)} `),
  );
}
