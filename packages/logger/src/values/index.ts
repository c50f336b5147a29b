export { CapturedError, isCapturedError } from "./captured-error.js";
export { toPlainValue } from "./plain-values.js";
export { Shape, type ShapeDeriver } from "./shape.js";
export { type FramesDeriver, StackFrames } from "./stack-frames.js";
export {
  CutText,
  cutText,
  Decimal,
  Dictionary,
  Instant,
  isScalar,
  isSequence,
  Literal,
  MaskedText,
  type Scalar,
  type Sequence,
  Structure,
  stringOf,
  type Value,
} from "./values.js";
