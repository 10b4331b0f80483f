/** Reads the guard's output as its clients do. */
import { spawnSync } from "node:child_process";
import { Readable } from "node:stream";
import { common, development, MavLinkPacketParser, MavLinkPacketSplitter, minimal } from "node-mavlink";
import { expect } from "vitest";
import { guard } from "../../../host/guard/guard.js";
import { jsonLines } from "../cli.js";

const MAVLINK = { ...minimal.REGISTRY, ...common.REGISTRY, ...development.REGISTRY };
const SYSTEM_LETTERS = { 1: "G", 3: "E", 4: "C" };

/** Each epoch's messages, with the summary and the warnings. */
export async function runGuard(input, options = {}) {
  const [reports, warnings] = [[], []];
  const onOutput = (messages) => void reports.push(Buffer.from(messages));
  const summary = await guard(input, { ...options, onOutput, warn: (message) => warnings.push(message) });
  return { reports, summary, warnings, bytes: Buffer.concat(reports) };
}

/** The fields of each sentence, once its form, length and checksum have been checked. */
export function sentencesOf(text) {
  return Buffer.from(text)
    .toString()
    .split(/(?<=\r\n)/)
    .map((line) => {
      const [, body, checksum] = /^\$([\w,.-]{1,76})\*([\dA-F]{2})\r\n$/.exec(line) ?? expect.fail(line);
      if (Buffer.from(body).reduce((sum, byte) => sum ^ byte) !== parseInt(checksum, 16)) expect.fail(line);
      return body.split(",");
    });
}

const numberOf = (field) => (field === "" ? undefined : Number(field));
const degreesOf = (field, hemisphere) =>
  ("SW".includes(hemisphere) ? -1 : 1) * (Math.floor(field / 100) + (field % 100) / 60);

/** One epoch's sentences. `fix` is undefined for "no fix", which no sentence may then contradict. */
export function readNmea(messages) {
  const sentences = sentencesOf(messages);
  const [rmc, gga, gbs] = ["GNRMC", "GNGGA", "GNGBS"].map((name) => sentences.find(([type]) => type === name));
  const quality = Number(gga[6]);
  expect([rmc[2], ...rmc.slice(3, 7)]).toEqual(quality ? ["A", ...gga.slice(2, 6)] : ["V", "", "", "", ""]);
  if (!quality) expect([...gga.slice(2, 6), gga[9], rmc[7]].join("")).toBe("");
  const place = { lat: degreesOf(gga[2], gga[3]), lon: degreesOf(gga[4], gga[5]) };
  const heights = { hMsl: Number(gga[9]), height: Number(gga[9]) + Number(gga[11]) };
  const named = sentences.filter(([type, , , , , prn]) => type === "GNGBS" && prn);
  return {
    ...{ time: gga[1], date: rmc[9], status: rmc[13], hpl: numberOf(gbs[2]), vpl: numberOf(gbs[4]) },
    fix: quality ? { ...place, ...heights, quality, knots: numberOf(rmc[7]), course: numberOf(rmc[8]) } : undefined,
    excluded: named.map((fields) => SYSTEM_LETTERS[fields[9]] + fields[5]),
  };
}

/** By node-mavlink, which must take every byte. */
export async function readMavlink(bytes) {
  const stream = Readable.from([bytes]).pipe(new MavLinkPacketSplitter()).pipe(new MavLinkPacketParser());
  const packets = await stream.toArray();
  expect(packets.reduce((sum, { buffer }) => sum + buffer.length, 0)).toBe(bytes.length);
  return packets.map(({ header, protocol, payload }) => {
    const message = MAVLINK[header.msgid];
    return { ...protocol.data(payload, message), name: message.MSG_NAME, header };
  });
}

/** gpsd's reports of time, position and velocity. */
export function gpsdecode(nmea) {
  const { stdout } = spawnSync("gpsdecode", { input: nmea, encoding: "utf8" });
  return jsonLines(stdout).filter((report) => report.class === "TPV");
}
