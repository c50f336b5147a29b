import { decode, ENCODINGS, mayHaveEscapes } from "./encodings.js";

const MOST_LAYERS = 8;

/** A text with some of its escapes undone. */
export interface Layer {
  readonly text: string;
  /** The offset in the text as it was written of an offset in this one. */
  locate(offset: number): number;
}

/** What a text says after each step of decoding, in the order in which the scanner takes them. */
export function decodedLayers(written: string): Layer[] {
  const layers: Layer[] = [];
  let outer: Layer | undefined = { text: written, locate: (offset) => offset };
  while (layers.length < MOST_LAYERS && mayHaveEscapes(outer.text)) {
    outer = nextLayer(outer);
    if (outer === undefined) break;
    layers.push(outer);
  }
  return layers;
}

function nextLayer(outer: Layer): Layer | undefined {
  for (const encoding of ENCODINGS) {
    const inner = decode(outer.text, encoding);
    if (inner !== undefined) return { text: inner.text, locate: (at) => outer.locate(inner.locate(at)) };
  }
  return undefined;
}
