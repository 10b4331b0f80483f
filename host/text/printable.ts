/** Users' text stays text: a name must not move the cursor, start a line, turn the writing round or break XML. */

const BREAKS = /[\t-\r\x85\u2028\u2029]/g;
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\p{Cs}\p{Noncharacter_Code_Point}\u202a-\u202e\u2066-\u2069]/gu;
// eslint-disable-next-line no-control-regex -- all but the tab and the line ends.
const CONTROLS = /[\0-\x08\v\f\x0e-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const QUOTED_CHARACTERS = 40;

/** Keeps its tabs and line ends. */
export function printableLines(text: string): string {
  return text.replace(UNPRINTABLE, "\ufffd");
}

/** On one line, and as wide as it was. */
export function printable(text: string): string {
  return printableLines(text.replace(BREAKS, " "));
}

/** For whole outputs. The escapes are JSON's, so a value in JSON reads back as it was. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The start of a file's own text, for a message. */
export function quoted(text: string): string {
  const trimmed = text.trim();
  return `"${printable(trimmed.slice(0, QUOTED_CHARACTERS))}${trimmed.length > QUOTED_CHARACTERS ? "..." : ""}"`;
}
