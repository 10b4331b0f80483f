import { decoding as roverDecoding } from "../abi/blocks";
import { Decoding, Event, MAX_NOTES, NoteCode } from "../abi/generated";

/** Remarks on the frame that is being read. A host turns the rover's into counts and warnings. */
export function note(decoding: Decoding, code: NoteCode, detail: i32 = 0, count: u32 = 1): void {
  if (count == 0 || decoding != roverDecoding) return;
  decoding.setNoted(code >> 3, decoding.noted(code >> 3) | (1 << (code & 7)));
  let index = 0;
  for (; index < decoding.count; index++) {
    const held = decoding.notes(index);
    if (held.code != code || held.detail != detail) continue;
    held.count += count;
    return;
  }
  if (index == MAX_NOTES) return;
  const added = decoding.notes(index);
  added.code = code;
  added.detail = detail;
  added.count = count;
  decoding.count = index + 1;
}

/** For a frame that gives nothing but a remark. */
export function passOver(decoding: Decoding, code: NoteCode, detail: i32 = 0): Event {
  note(decoding, code, detail);
  return Event.Passed;
}
