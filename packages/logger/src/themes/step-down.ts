import type { ColorDepth } from "./color-depth.js";

type Rgb = readonly number[];

const SEQUENCE = /\x1b\[([\d;]*)m/g;
/** One parameter, or an extended colour with those that belong to it. */
const PARAMETER = /([34])8;(?:5;(\d+)|2;(\d+);(\d+);(\d+))|\d+/g;
const CUBE_STEPS = [0, 95, 135, 175, 215, 255];
const CUBE_START = 16;
const GRAYS_START = 232;

/** Rewrites the colours in escape codes as the nearest that `depth` has. */
export function stepDown(codes: string, depth: ColorDepth): string {
  if (depth === 24) return codes;
  return codes.replace(SEQUENCE, (sequence) =>
    sequence.replace(PARAMETER, (parameter, layer?: string, index?: string, ...parts: string[]) => {
      if (layer === undefined || (depth === 8 && index !== undefined)) return parameter;
      const rgb = index === undefined ? parts.slice(0, 3).map(Number) : rgbOf(Number(index));
      if (depth === 8) return `${layer}8;5;${nearestOf256(rgb)}`;
      const basic = Number(index) < CUBE_START ? Number(index) : nearestOf16(rgb);
      return String(10 * Number(layer) + (basic < 8 ? basic : 60 + basic - 8));
    }),
  );
}

/** Whether the codes choose a colour for the text itself. */
export function setsForeground(codes: string): boolean {
  return (codes.match(PARAMETER) ?? []).some((parameter) => /^(?:38;|[39][0-7]$)/.test(parameter));
}

/** For the 240 colours that are the same on every terminal. */
function rgbOf(index: number): Rgb {
  if (index >= GRAYS_START) return Array(3).fill(8 + 10 * (index - GRAYS_START));
  return [36, 6, 1].map((size) => CUBE_STEPS[Math.floor((index - CUBE_START) / size) % 6]);
}

function nearestOf256(rgb: Rgb): number {
  const distance = (index: number): number =>
    rgbOf(index).reduce((sum, part, channel) => sum + (part - rgb[channel]) ** 2, 0);
  let nearest = CUBE_START;
  for (let index = CUBE_START; index < 256; index++) if (distance(index) < distance(nearest)) nearest = index;
  return nearest;
}

/** Goes by hue: by distance, every pastel colour would become the same grey. */
function nearestOf16(rgb: Rgb): number {
  const most = Math.max(...rgb);
  const least = Math.min(...rgb);
  if (most - least < 40) return most < 48 ? 0 : most < 160 ? 8 : most < 224 ? 7 : 15;
  const hue = rgb.reduce(
    (bits, part, channel) => (part >= (most + least) / 2 ? bits | (1 << channel) : bits),
    0,
  );
  return most > 200 ? hue + 8 : hue;
}
