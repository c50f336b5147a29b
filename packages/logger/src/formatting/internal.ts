export { localOffsetMinutes, roundTripText } from "./dates/round-trip.js";
export { shortestText } from "./numbers/shortest.js";
export { errorText } from "./text/error-text.js";
export { renderMessage } from "./text/render-message.js";
export { scalarText } from "./text/scalar-text.js";
