/** The emulator's instruction counts are exact, so none of this depends on the computer's speed. */
import { expect, test } from "vitest";
import { countingPort, feedStream, piecesOf } from "../../lab/bench/front-end.js";
import { canRun, startEngine, THOROUGH } from "../../lab/testing/engines/boards.js";
import { at } from "../../lab/testing/formats/binary/broadcast.js";
import { costlyStreams } from "../../lab/testing/gnss/costly.js";
import { verdictOf } from "../../lab/testing/firmware/streams.js";
import { crowdedSky } from "../../lab/testing/gnss/logs.js";
import { baseOf, flownEpochs } from "../../lab/testing/guard/flights.js";
import { MAX_SATELLITES } from "../core/generated.js";
import { loadCore } from "../engines/node.js";
import { guardBlocks } from "../guard/settings.js";
import { resolveSettings } from "../replay/settings.js";
import { BASE_STATE_NAMES, WORK_BACKLOG_BYTES, WORK_PER_BYTE, WORK_PER_EPOCH } from "./generated.js";
import { requestViewOf } from "./verdict.js";

/** What each part cost: its bytes, and the epochs that it brought out. */
function costsOf(parts, calls) {
  return parts.map((part) => {
    const ends = [...calls.keys()].filter((index) => calls[index].event === "drained");
    const own = calls.splice(0, ends[piecesOf(part).length - 1] + 1).filter(({ operation }) => operation !== "start");
    const epochs = own.filter(({ event }) => event === "request").length;
    const isEpoch = ({ operation, event }) => operation === "judge" || event === "request";
    const sum = (some) => some.reduce((total, { instructions }) => total + instructions, 0);
    const ofEpochs = sum(own.filter(isEpoch));
    return { bytes: part.length, ofBytes: sum(own) - ofEpochs, epochs, ofEpochs };
  });
}

/** As many satellites as the rover can track, so that every kind of range is weighed, and a base with its fill. */
function crowdedFlight() {
  const sky = crowdedSky(32);
  const flight = flownEpochs(4, { spreadS: 1, sky });
  const bases = baseOf(flight, sky);
  return { bases, parts: flight.flatMap((epoch, index) => [bases[index], epoch.ranges, ...epoch.pages]) };
}

test.runIf(THOROUGH && canRun("qemu-m7")).each(["l1l5", "auto"])(
  "the costliest streams keep within the bounds for each byte and each epoch, with --signals %s",
  async (signals) => {
    const { receiver } = await startEngine("qemu-m7", { variables: { RECEIVER: "1" }, verify: true });
    const core = await loadCore();
    const options = { profile: "vehicle", isd: "committed", systems: ["G", "E", "C"], signals };
    const settings = { ...(await resolveSettings(options)), approximateTime: at(100_800) };
    await receiver.write("guard", (await guardBlocks({ position: "monitor" })).guard);
    const streams = Object.entries(costlyStreams()).flatMap(([name, parts]) => [
      { name, parts, bases: [] },
      { name: `${name}, as a base's`, parts, bases: parts },
    ]);
    for (const { name, parts, bases } of [...streams, { name: "a full sky at both ends", ...crowdedFlight() }]) {
      const port = countingPort(receiver);
      const pieces = parts.flatMap((part) => piecesOf(part));
      const ofBase = parts.flatMap((part) => piecesOf(part).map(() => bases.includes(part)));
      const solve = (request) => core.exchange(request);
      const fed = await feedStream(port, pieces, { settings, solve, isBase: (index) => ofBase[index] });
      if (name.endsWith("full tables")) expect(requestViewOf(fed[1].request).satelliteCount).toBe(MAX_SATELLITES);
      if (name.endsWith("both ends") && signals === "auto")
        expect(BASE_STATE_NAMES[verdictOf(fed.at(-1).verdict).base]).toBe("ready");
      for (const [index, { bytes, ofBytes, epochs, ofEpochs }] of costsOf(parts, port.calls).entries()) {
        // The first part of a flood spends what the scanners had saved up.
        const backlog = name.startsWith("false") && index === 0 ? WORK_BACKLOG_BYTES : 0;
        expect(ofBytes, name).toBeLessThanOrEqual(WORK_PER_BYTE * (bytes + backlog));
        expect(ofEpochs, name).toBeLessThanOrEqual(WORK_PER_EPOCH * epochs);
      }
    }
  },
);
