/** How a board's bytes differ from Node's, in words. Undefined if they do not. */
export function firstDifference(found: Uint8Array, expected: Uint8Array): string | undefined {
  if (Buffer.compare(found, expected) === 0) return undefined;
  const at = expected.findIndex((byte, index) => byte !== found[index]);
  if (at < 0 || at >= found.length) return `has ${found.length} bytes where Node's has ${expected.length}`;
  return `differs from Node's at byte ${at}: ${found[at]} instead of ${expected[at]}`;
}
