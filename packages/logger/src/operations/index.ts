export { errorArgument, relay, relayEntry } from "./relay.js";
