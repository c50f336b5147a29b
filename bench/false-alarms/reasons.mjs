// Real data is not all harmless. These model-labelled rules say which changes were needed; they share no code
// with the masker. Any other change counts against it.

const MASK = "***MASKED***";
const ADDRESS = /^[\w.+-]+(?:@|%40)(?:[a-z\d-]+\.)+[a-z]{2,}$/i;

/** Each is tried on one hidden part, the key or the text before it, and the text after it. */
const REASONS = [
  ["e-mail address", (part, _lead, rest) => ADDRESS.test(part) && !/^:\S+\.git/.test(rest)],
  [
    "credential",
    (part, lead) =>
      /(?:token|secret|password|signature|credential)=?$/i.test(lead) && /^[\w%=+/-]{16,}$/.test(part),
  ],
];

function hiddenParts(before, after) {
  const kept = after.split(MASK);
  const pattern = kept.map((text) => text.replace(/[^\w\s]/g, "\\$&")).join("(.+?)");
  const parts = new RegExp(`^${pattern}$`, "s").exec(before)?.slice(1) ?? [];
  return parts.map((part, index) => [part, kept[index], kept[index + 1]]);
}

/** Why a change was needed, or undefined unless every part that it hides had to go. */
export function reasonFor({ key = "", before, after }) {
  const reasons = hiddenParts(String(before), String(after)).map(
    ([part, lead, rest]) => REASONS.find(([, fits]) => fits(part, lead || key, rest))?.[0],
  );
  return reasons.every(Boolean) ? reasons[0] : undefined;
}
