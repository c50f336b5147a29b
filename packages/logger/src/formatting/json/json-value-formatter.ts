/** How JSON formatters write property values. */
export class JsonValueFormatter {
  /** The key under which an object's class name is written; null leaves it out. */
  readonly typeTagName: string | null;

  constructor(options: { typeTagName?: string | null | undefined } = {}) {
    this.typeTagName = options.typeTagName === undefined ? "_typeTag" : options.typeTagName;
  }
}
