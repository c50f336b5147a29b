import { reportValue } from "../detectors/keyed-values.js";
import { PASSWORD } from "../keys/secret-keys.js";
import { type Detector, matchAt } from "../scanning/detector.js";

/** How the command before a pipe writes a secret. */
const ECHO_BEFORE =
  /(?<=\b(?:echo(?: -n)?|printf(?: ["']?%s(?:\\n)?["']?)?) (?:"([^"]+)"|'([^']+)'|([^\s"'|]+)) ?\|[^|\n;&]{0,256})/dy;

/** Programs that read a secret from a pipe. */
export const PIPED_SECRETS: Detector = {
  clues: ["-password-stdin", "-with-token", "Bchpasswd", "Bsudo -s", "passwd --stdin"],
  inspect(scan, start, end) {
    const [from, to] = matchAt(ECHO_BEFORE, scan.text, start)?.indices?.slice(1).find(Boolean) ?? [];
    if (from === undefined || to === undefined) return end;
    const echoed = scan.text.slice(from, to);
    // `chpasswd` reads `name:password`.
    const user = scan.text.startsWith("chpasswd", start) ? echoed.indexOf(":") + 1 : 0;
    // A variable's name is no secret.
    if (!/^\$\w+$/.test(echoed.slice(user))) reportValue(scan, PASSWORD, from + user, to);
    return end;
  },
};
