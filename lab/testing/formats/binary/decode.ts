import { SourceLog } from "../../../../host/formats/reader.js";

/** Runs a decoder over a whole log, and sorts what comes out. */
export function decodeWith(Decoder, log, { chunkBytes = 65_536, ...options } = {}) {
  const bytes = Array.isArray(log) ? Buffer.concat(log.flat()) : log;
  const warnings = [];
  const notes = new SourceLog("log", (message) => warnings.push(message));
  const decoder = new Decoder(notes, options);
  const records = [];
  for (let at = 0; at < bytes.length; at += chunkBytes)
    records.push(...decoder.push(bytes.subarray(at, at + chunkBytes)));
  records.push(...decoder.end());
  return {
    records,
    epochs: records.filter(({ kind }) => kind === "epoch"),
    ephemerides: records.filter(({ kind }) => kind === "ephemeris"),
    skipped: Object.fromEntries(notes.info.skipped),
    info: notes.info,
    warnings,
  };
}

/** An epoch's signals by names such as "G05 1C". */
export function signalsOf(epoch) {
  return Object.fromEntries(
    epoch.satellites.flatMap(({ id, signals }) => signals.map((signal) => [`${id} ${signal.code}`, signal])),
  );
}

export const NMEA_TRAFFIC = Buffer.from("$GNTXT,01,01,02,ANTSTATUS=OK*25\r\n");
