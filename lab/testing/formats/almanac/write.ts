/** Almanac text for the tests. Numbers keep all their digits. */
import type { AlmanacEntry } from "../../../../host/formats/almanac.js";

export function yumaText(entries: AlmanacEntry[]) {
  return entries
    .map((entry) =>
      [
        `******** Week ${entry.week} almanac for PRN-${entry.number} ********`,
        `ID:                         ${String(entry.number).padStart(2, "0")}`,
        `Health:                     ${String(entry.health).padStart(3, "0")}`,
        `Eccentricity:               ${entry.eccentricity.toExponential()}`,
        `Time of Applicability(s):   ${entry.toaS}`,
        `Orbital Inclination(rad):   ${entry.i0}`,
        `Rate of Right Ascen(r/s):   ${entry.omegaDot.toExponential()}`,
        `SQRT(A)  (m 1/2):           ${entry.sqrtA}`,
        `Right Ascen at Week(rad):   ${entry.omega0}`,
        `Argument of Perigee(rad):   ${entry.perigee}`,
        `Mean Anom(rad):             ${entry.m0}`,
        `Af0(s):                     ${entry.af0.toExponential()}`,
        `Af1(s/s):                   ${entry.af1.toExponential()}`,
        `week:                       ${entry.week}`,
        "",
      ].join("\n"),
    )
    .join("\n");
}

/** The week and the time of applicability are the first entry's. */
export function semText(entries: AlmanacEntry[]) {
  const row = (...values: number[]) => values.map((value) => value.toExponential().toUpperCase()).join(" ");
  const records = entries.map((entry) =>
    [
      entry.number,
      entry.number + 40,
      entry.uraIndex ?? 0,
      row(entry.eccentricity, entry.i0 / Math.PI - 0.3, entry.omegaDot / Math.PI),
      row(entry.sqrtA, entry.omega0 / Math.PI, entry.perigee / Math.PI),
      row(entry.m0 / Math.PI, entry.af0, entry.af1),
      entry.health,
      entry.configuration ?? 11,
      "",
    ].join("\n"),
  );
  return [`${entries.length}  TEST.ALM\n ${entries[0].week} ${entries[0].toaS}\n`, ...records].join("\n");
}
