/** As in RINEX 3, such as "G05". */
export function satelliteId(system: string, number: number): string {
  return system + String(number).padStart(2, "0");
}

export function isBeidouGeostationary(prn: number): boolean {
  return prn <= 5 || prn >= 59;
}
