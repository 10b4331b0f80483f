/** Writes observation files from the format descriptions, with nothing taken from the readers. */

/** 2024-01-03T12:00:00: week 2295, Wednesday. */
export const NOON = 2295 * 604_800 + 3.5 * 86_400;

export const labelled = (content, label) => `${content.padEnd(60)}${label}\n`;
const padded = (value, width, fill = " ") => String(value).padStart(width, fill);

function inRows(items, size) {
  return Array.from({ length: Math.max(1, Math.ceil(items.length / size)) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
}

/** `types` is a list in RINEX 2, and otherwise a list for each system. */
export function typeRecords(types) {
  const records = (list, head, size, width, label) =>
    inRows(list, size).map((row, i) =>
      labelled(padded(i ? "" : head, 6) + row.map((type) => padded(type, width)).join(""), label),
    );
  if (Array.isArray(types)) return records(types, types.length, 9, 6, "# / TYPES OF OBSERV").join("");
  return Object.entries<string[]>(types)
    .flatMap(([system, list]) => records(list, system + padded(list.length, 5), 13, 4, "SYS / # / OBS TYPES"))
    .join("");
}

export function observationHeader({ version, types, system = "M", header = "" }) {
  return (
    labelled(`${padded(version.toFixed(2), 9)}           OBSERVATION DATA    ${system}`, "RINEX VERSION / TYPE") +
    typeRecords(types) +
    header +
    labelled("", "END OF HEADER")
  );
}

function epochStart(version, { time, flag = 0, satellites, records }) {
  const tail = `  ${flag}${padded(records ? records.split("\n").length - 1 : satellites.length, 3)}`;
  if (time === undefined) return (version < 3 ? "" : ">").padEnd(version < 3 ? 26 : 29) + tail;
  const date = new Date(Date.UTC(1980, 0, 6) + Math.floor(time) * 1000);
  const [year, ...rest] = date.toISOString().split(/\D/).slice(0, 5);
  const second = padded((date.getUTCSeconds() + (time % 1)).toFixed(7), 11);
  if (version >= 3) return `> ${year} ${rest.join(" ")}${second}${tail}`;
  return ` ${year.slice(2)}${rest.map((field) => padded(Number(field), 3)).join("")}${second}${tail}`;
}

const flagsOf = ({ values, flags = [] }) => values.map((value, i) => (value === null ? "  " : (flags[i] ?? "  ")));

function plainEpoch(version, epoch) {
  const start = epochStart(version, epoch);
  if (epoch.records) return `${start}\n${epoch.records}`;
  const fields = (satellite) =>
    satellite.values.map((value, i) => padded(value?.toFixed(3) ?? "", 14) + flagsOf(satellite)[i]);
  const ids = epoch.satellites.map(({ id }) => id);
  const lines =
    version >= 3
      ? [start, ...epoch.satellites.map((satellite) => satellite.id + fields(satellite).join(""))]
      : [
          ...inRows(ids, 12).map((row, i) => (i ? "" : start).padEnd(32) + row.join("")),
          ...epoch.satellites.flatMap((satellite) => inRows(fields(satellite), 5).map((row) => row.join(""))),
        ];
  return lines.map((line) => `${line.trimEnd()}\n`).join("");
}

/**
 * A file is `{version, types, header?, epochs}`. An epoch is `{time, flag?, satellites: [{id, values, flags?}]}`, with
 * null for a missing value, or the event `{time?, flag, records}`.
 */
export function plainText(file) {
  return observationHeader(file) + file.epochs.map((epoch) => plainEpoch(file.version, epoch)).join("");
}

function textDifference(before, after) {
  const width = Math.max(before.length, after.length);
  const old = before.padEnd(width);
  return [...after.padEnd(width)].map((now, i) => (now === old[i] ? " " : now === " " ? "&" : now)).join("");
}

/** The highest difference of an arc's last values, up to the third. */
function arcField(arc) {
  let terms = arc.slice(-4);
  while (terms.length > 1) terms = terms.slice(1).map((term, i) => term - terms[i]);
  return arc.length === 0 ? "" : `${arc.length === 1 ? "3&" : ""}${terms[0]}`;
}

export function hatanakaText(file) {
  const old = file.version < 3;
  let text = labelled(`${old ? "1.0" : "3.0"}                 COMPACT RINEX FORMAT`, "CRINEX VERS   / TYPE");
  text += labelled("test", "CRINEX PROG / DATE") + observationHeader(file);
  let lineBefore;
  let before = new Map();
  for (const epoch of file.epochs) {
    const start = epochStart(file.version, epoch);
    const inFull = (line) => (old ? `&${line.slice(1)}` : line);
    if (epoch.records) {
      text += `${inFull(start)}\n${epoch.records}`;
      lineBefore = undefined;
      continue;
    }
    const line = start.padEnd(old ? 32 : 41) + epoch.satellites.map(({ id }) => id).join("");
    if (lineBefore === undefined) before = new Map();
    text += `${(lineBefore === undefined ? inFull(line) : textDifference(lineBefore, line)).trimEnd()}\n\n`;
    lineBefore = line;
    const now = new Map();
    for (const satellite of epoch.satellites) {
      const state = before.get(satellite.id);
      const arcs = satellite.values.map((value, i) =>
        value === null ? [] : [...(state?.arcs[i] ?? []), Math.round(value * 1000)],
      );
      const flags = flagsOf(satellite);
      // Version 1 leaves it to the reader to blank the flags of a missing value.
      const flagsBefore = (state?.flags ?? []).map((flag, i) => (old && arcs[i].length === 0 ? "  " : flag));
      text += `${`${arcs.map(arcField).join(" ")} ${textDifference(flagsBefore.join(""), flags.join(""))}`.trimEnd()}\n`;
      now.set(satellite.id, { arcs, flags });
    }
    before = now;
  }
  return text;
}

export const RINEX_2_TYPES = ["C1", "L1", "S1", "D1", "S2", "P2", "L2"];
const RINEX_3_LIST = ["C1C", "L1C", "S1W", "D1C", "S2W", "C2W", "L2W"];
export const RINEX_3_TYPES = { G: RINEX_3_LIST, R: RINEX_3_LIST };

/** A GPS satellite's values for those types, `step` epochs in. */
export function tracked(id, step = 0) {
  const rangeM = 20_000_000.125 + 100_000 * Number(id.slice(1)) + 700.25 * step + 3 * step * step;
  return { id, values: [rangeM, 5 * rangeM, 45, -1234.5, 38, rangeM + 2.5, 4 * rangeM] };
}

/** What a reader should make of one satellite of those types. */
export function expectedSatellite({ id, values, flags = [] }) {
  const signal = (code, range, carrier) => ({
    code,
    pseudorangeM: values[range] ?? undefined,
    carrierCycles: values[carrier] ?? undefined,
    dopplerHz: (code === "1C" && values[3]) || undefined,
    lossOfLock: values[carrier] !== null && /^[1357]/.test(flags[carrier] ?? ""),
  });
  const signals = [signal("1C", 0, 1), signal("2W", 5, 6)];
  return { id, signals: signals.filter((each) => (each.pseudorangeM ?? each.carrierCycles) !== undefined) };
}

export function expectedEpochs({ epochs }) {
  return epochs
    .filter(({ flag = 0 }) => flag <= 1)
    .map(({ time, flag, satellites }) => ({
      kind: "epoch",
      time,
      restarted: flag === 1,
      satellites: satellites.map(expectedSatellite).filter(({ id, signals }) => id[0] === "G" && signals.length > 0),
    }));
}

export function sampleFile(version = 3.04, count = 6, first = 0, ids = ["G05", "R07", "G12"]) {
  const steps = Array.from({ length: count }, (_, i) => first + i);
  const epochs = steps.map((step) => ({ time: NOON + 30 * step, satellites: ids.map((id) => tracked(id, step)) }));
  return { version, types: version < 3 ? RINEX_2_TYPES : RINEX_3_TYPES, epochs };
}

export const OBSERVATION_FORMS = [
  { name: "RINEX 2", version: 2.11, write: plainText },
  { name: "RINEX 3", version: 3.04, write: plainText },
  { name: "RINEX 4", version: 4.01, write: plainText },
  { name: "Hatanaka 1", version: 2.11, write: hatanakaText },
  { name: "Hatanaka 3", version: 3.04, write: hatanakaText },
];
