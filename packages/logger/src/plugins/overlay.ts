/** On a section that was read from a `settingsFile` and its overlay: what the overlay alone says. */
export const OVERLAY: unique symbol = Symbol.for("hushlog.overlay");
