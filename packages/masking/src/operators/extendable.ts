import { decodeFully } from "../scanning/encodings.js";
import { Scanner } from "../scanning/scanner.js";
import { BUILT_IN_OPERATORS, type BuiltInName } from "./built-in.js";
import { keepCardEnds } from "./card-ends.js";
import { RegexMaskingOperator } from "./regex-masking-operator.js";

/** A built-in operator in the form of a class, so that a subclass can override its hooks. */
class DetectingOperator extends RegexMaskingOperator {
  readonly #scanner: Scanner;

  constructor(readonly name: BuiltInName) {
    super(/[\s\S]+/);
    this.#scanner = new Scanner(BUILT_IN_OPERATORS[name].detectors());
  }

  protected override findMatches(input: string): Iterable<RegExpExecArray> {
    return this.#scanner.find(input).map(({ start, end }) => {
      // The hooks see what the match says, and `indices` tells where it is written.
      const secret: [number, number] = [start, end];
      const indices = Object.assign([secret], { groups: { secret } });
      return Object.assign([decodeFully(input.slice(start, end))] as [string], {
        index: start,
        input,
        indices,
      });
    });
  }
}

/** The `EmailAddress` operator, to extend. */
export class EmailAddressMaskingOperator extends DetectingOperator {
  constructor() {
    super("EmailAddress");
  }
}

/** The `Iban` operator, to extend. */
export class IbanMaskingOperator extends DetectingOperator {
  constructor() {
    super("Iban");
  }
}

/** The `CreditCard` operator, to extend. Without `fullMask` it keeps the first four and last six digits. */
export class CreditCardMaskingOperator extends DetectingOperator {
  /** @internal Tells this class from its subclasses, in any copy of the package. */
  static readonly isCardOperator = true;

  constructor(readonly fullMask: boolean = true) {
    super("CreditCard");
  }

  protected override preprocessMask(mask: string, match: RegExpExecArray): string {
    return this.fullMask ? mask : keepCardEnds(match[0], mask);
  }
}
