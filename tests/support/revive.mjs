// Plain JavaScript, because child processes load it too.
const reviveFields = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, revive(value)]));

const REVIVERS = {
  $date: (text) => new Date(text),
  $url: (text) => new URL(revive(text)),
  $map: (entries) => new Map(revive(entries)),
  $set: (items) => new Set(revive(items)),
  $bigint: BigInt,
  $number: Number,
  $join: (parts) => parts.join(""),
  $class: (name, { $class, ...fields }) =>
    Object.assign(new { [name]: class {} }[name](), reviveFields(fields)),
};

/** Turns a case's tagged JSON into the JavaScript value that it stands for. */
export function revive(value) {
  if (Array.isArray(value)) return value.map(revive);
  if (value === null || typeof value !== "object") return value;
  const tag = Object.keys(REVIVERS).find((name) => Object.hasOwn(value, name));
  return tag ? REVIVERS[tag](value[tag], value) : reviveFields(value);
}

export function reviveError({ name, message, stack, props = {}, cause, errors }) {
  const options = cause && { cause: reviveError(cause) };
  const error = errors
    ? new AggregateError(errors.map(reviveError), revive(message), options)
    : new Error(revive(message), options);
  error.name = name;
  if (stack !== undefined) error.stack = revive(stack);
  return Object.assign(error, revive(props));
}
