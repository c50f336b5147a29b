/** The largest event that a Seq server takes, unless it is set up otherwise. */
export const SEQ_EVENT_BYTES = 262_144;
