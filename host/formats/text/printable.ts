const QUOTED_CHARACTERS = 40;

/** A file's own text, safe to show on a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{C}/gu, "?");
}

export function quoted(text: string): string {
  const trimmed = text.trim();
  return `"${printable(trimmed.slice(0, QUOTED_CHARACTERS))}${trimmed.length > QUOTED_CHARACTERS ? "..." : ""}"`;
}
