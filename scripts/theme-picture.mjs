// Draws sample events in each named theme, on the background that it is meant for. Needs a build.
//   node scripts/theme-picture.mjs Dark Light > docs/images/themes.svg
import { LoggerConfiguration } from "@hushlog/logger";
import { BUILT_IN_THEMES, consoleFormatter, themeNamed } from "@hushlog/sinks-console/internal";

const COLUMN = 8;
const ROW = 19;
const MARGIN = 14;
const COLUMNS = 90;
const PANELS = {
  dark: { background: "#16181d", foreground: "#cccccc" },
  light: { background: "#ffffff", foreground: "#222222" },
};
const BASIC_COLORS = (
  "000000 cd3131 0dbc79 b5a510 2472c8 bc3fbc 11a8cd c8c8c8 " +
  "707070 f14c4c 23d18b f5f543 3b8eea d670d6 29b8db ffffff"
).split(" ");

function sampleText(theme) {
  const formatter = consoleFormatter({
    outputTemplate: "[{UtcTimestamp:HH:mm:ss} {Level:u3}] {Message:lj}{NewLine}{Exception}",
    theme,
    depth: 24,
  });
  let text = "";
  const log = new LoggerConfiguration()
    .minimumLevel("Verbose")
    .writeTo({ emit: (event) => (text += formatter.format(event)) })
    .createLogger();
  const error = new Error("ledger is locked");
  error.stack = "Error: ledger is locked\n    at post (ledger.js:41:9)";
  log.verbose("Cache {Key} gave {Value}", "basket:7", null);
  log.debug("Fetched {Url} in {Elapsed:0.0} ms", new URL("https://shop.example/stock"), 12.34);
  log.information("Charging {@Order}", { Id: 481, Total: 59.9, Paid: true, Items: ["kettle"] });
  log.warning("Only {Count} of {Sku} left in {Store}", 3, "KT-200");
  log.error(error, "Posting {Id} failed", 481);
  log.fatal("Out of {Resource}", "disk space");
  return text.trimEnd();
}

function colorOf(index) {
  if (index < 16) return `#${BASIC_COLORS[index]}`;
  const step = (size) => [0, 95, 135, 175, 215, 255][Math.floor((index - 16) / size) % 6];
  return `rgb(${index < 232 ? [36, 6, 1].map(step) : Array(3).fill(10 * index - 2312)})`;
}

/** The pen after one escape sequence. */
function applyCodes(pen, codes) {
  let next = { ...pen };
  while (codes.length > 0) {
    const code = codes.shift();
    const layer = [4, 10].includes(Math.floor(code / 10)) ? "background" : "foreground";
    if (code === 0) next = {};
    else if (code === 1) next.isBold = true;
    else if (code % 10 === 8)
      next[layer] = codes.shift() === 5 ? codes.shift() : `rgb(${codes.splice(0, 3)})`;
    else next[layer] = (code % 10) + (code >= 90 ? 8 : 0);
  }
  return next;
}

function drawRow(row, top, panel) {
  let pen = {};
  let left = MARGIN;
  let boxes = "";
  let spans = "";
  for (const [, codes, text] of row.matchAll(/\x1b\[([\d;]+)m|([^\x1b]+)/g)) {
    if (codes !== undefined) {
      pen = applyCodes(pen, codes.split(";").map(Number));
      continue;
    }
    // Most terminals show a bold basic colour as its bright twin.
    const foreground = pen.isBold && pen.foreground < 8 ? pen.foreground + 8 : pen.foreground;
    const [fill = panel.foreground, behind] = [foreground, pen.background].map((color) =>
      typeof color === "number" ? colorOf(color) : color,
    );
    if (behind)
      boxes += `<rect x="${left}" y="${top}" width="${COLUMN * text.length}" height="${ROW}" fill="${behind}"/>`;
    const weight = pen.isBold ? ' font-weight="bold"' : "";
    const escaped = text.trim().replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    // SVG drops leading spaces, so they become a distance.
    const indent = COLUMN * text.search(/\S/);
    if (escaped !== "") spans += `<tspan x="${left + indent}" fill="${fill}"${weight}>${escaped}</tspan>`;
    left += COLUMN * text.length;
  }
  return `${boxes}<text y="${top + 14}">${spans}</text>\n`;
}

Date.now = () => Date.UTC(2026, 2, 4, 9, 30, 7);
const wanted =
  process.argv.length > 2 ? process.argv.slice(2).map(themeNamed) : BUILT_IN_THEMES.map((row) => row.theme());
const width = COLUMNS * COLUMN + 2 * MARGIN;
let height = 0;
let body = "";
for (const theme of wanted) {
  const { name, background } = BUILT_IN_THEMES.find((row) => row.theme() === theme);
  for (const panel of background === "any" ? Object.values(PANELS) : [PANELS[background]]) {
    const rows = sampleText(theme).split("\n");
    const size = rows.length * ROW + 2 * MARGIN;
    body += `<rect y="${height}" width="${width}" height="${size}" fill="${panel.background}" stroke="#888"/>\n`;
    body += `<text x="${width - MARGIN}" y="${height + MARGIN + 14}" text-anchor="end" fill="#888">${name}</text>\n`;
    body += rows.map((row, index) => drawRow(row, height + MARGIN + index * ROW, panel)).join("");
    height += size;
  }
}
console.log(
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-size="13.3" ` +
    `font-family="Menlo, 'DejaVu Sans Mono', 'Courier New', monospace">\n<title>Log events in hushlog's themes</title>\n${body}</svg>`,
);
