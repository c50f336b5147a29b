import { reportValue } from "../detectors/keyed-values.js";
import { PASSWORD } from "../keys/secret-keys.js";
import { textBefore } from "../scanning/characters.js";
import type { Detector } from "../scanning/detector.js";

/** How the command before a pipe writes a secret. */
const ECHO =
  /\b(?:echo(?: -n)?|printf(?: ["']?%s(?:\\n)?["']?)?) (?:"([^"]+)"|'([^']+)'|([^\s"'|]+)) ?\|[^|\n;&]*$/d;

/** Programs that read a secret from a pipe. */
export const PIPED_SECRETS: Detector = {
  clues: ["-password-stdin", "-with-token", "Bchpasswd", "Bsudo -s", "passwd --stdin"],
  inspect(scan, start, end) {
    const lead = textBefore(scan.text, start, 256);
    const [from, to] = ECHO.exec(lead)?.indices?.slice(1).find(Boolean) ?? [];
    if (from === undefined || to === undefined) return end;
    // `chpasswd` reads `name:password`.
    const user = scan.text.startsWith("chpasswd", start) ? lead.slice(from, to).indexOf(":") + 1 : 0;
    // A variable's name is no secret.
    if (!/^\$\w+$/.test(lead.slice(from + user, to)))
      reportValue(scan, PASSWORD, start - lead.length + from + user, start - lead.length + to);
    return end;
  },
};
