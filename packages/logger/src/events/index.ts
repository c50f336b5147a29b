export { EventRecord, type PropertyMask, recordOf } from "./event-record.js";
export { isLevelSwitch } from "./level-switch.js";
export {
  findMinimumRank,
  findRank,
  LEVEL_ALIASES,
  LEVELS,
  levelNamed,
  MINIMUM_LEVELS,
  rankOf,
} from "./levels.js";
export { type FinalEnricher, recordEnricher } from "./stages.js";
