/** Undefined for a system that we do not read. */
export function systemOf(gnssId: number): System | undefined {
  const letter = LETTERS[gnssId] ?? "";
  return isSystem(letter) ? letter : undefined;
}

/** Such as "GPS signal 6", or only "GLONASS" where the whole system is not read. */
export function signalName(gnssId: number, sigId: number): string {
  const name = systemName(LETTERS[gnssId] ?? String(gnssId));
  return systemOf(gnssId) ? `${name} signal ${sigId}` : name;
}
