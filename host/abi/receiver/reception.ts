/** What a receiver says of its own reception, beside its measurements. */
import { u8, type Enumeration, type Struct } from "../schema.js";

export const THREAT: Enumeration = {
  name: "Threat",
  doc: "What a receiver's own detector says.",
  members: { unknown: "It has none, or has not said", none: "", detected: "" },
};

export const RECEPTION: Struct = {
  name: "Reception",
  doc: "What a receiver says beside its measurements. All zero where it says nothing.",
  fields: [
    u8("leapSeconds", "GPS time less UTC. It is used only where it is more than the module knows of [s]."),
    u8("spoofing", "A Threat. While it is detected, no epoch is usable."),
    u8("jamming", "A Threat. It is only passed on."),
  ],
};
