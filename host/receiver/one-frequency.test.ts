/** The front end's ionosphere against the reference's, and that of a prediction, all over the world and the day. */
import { expect, test } from "vitest";
import { broadcastDelayM, crossingOf, remainderSigmaM, Site } from "../../lab/reference/forward-model.js";
import { AIRLINER, NOON } from "../../lab/testing/gnss/records.js";
import { ionosphereSigmaM } from "../coverage/sky.js";
import { ecefOf, localFrameAt, lookAngles } from "../gnss/geodesy.js";
import { replayOnce } from "../replay/replay.js";
import { simulatedEphemerides, simulatedEpochs } from "../simulate/simulation.js";
import { readSatellites, requestViewOf } from "./verdict.js";

const PLACES = [-88, -50, -12, 3, 22, 35, 58, 79].map((lat, index) => ({ lat, lon: 47 * index - 170, height: 50 }));
/** Of 22 June 2023; and the most that a message can say. */
const USUAL = { alpha: [1.77e-8, 2.235e-8, -1.192e-7, -1.192e-7], beta: [129e3, 147.5e3, -131.1e3, -262.1e3] };
const GREAT = { alpha: [1.18e-7, 0, 0, 0], beta: [260e3, 0, 0, 0] };
const B1I_SCALE = (1575.42 / 1561.098) ** 2;

/** Of the second epoch, which has the position of the first. */
async function rangesAt(place, time, sent) {
  const scene = { place, start: time - 1, durationS: 2, intervalS: 1, seed: 1, systems: ["G", "E", "C", "J"] };
  const coefficients = sent ? [{ kind: "ionosphere", system: "G", time, ...sent }] : [];
  const batches = [coefficients, [...simulatedEphemerides(scene)], [...simulatedEpochs(scene)]];
  let ranges;
  const observer = ({ request }) => (ranges = readSatellites(requestViewOf(request)));
  await replayOnce({ sources: [], batches }, { ...AIRLINER, systems: scene.systems, signals: "l1" }, { observer });
  return ranges;
}

test.each(PLACES)("at latitude $lat, each range has the model's correction and sigma", async (place) => {
  const time = NOON + 600 * Math.abs(place.lat);
  const [site, frame] = [new Site(place, 3), localFrameAt(ecefOf(place))];
  const night = await rangesAt(place, time, undefined);
  expect(night.length).toBeGreaterThan(15);
  for (const sent of [undefined, USUAL, GREAT]) {
    for (const [index, { id, ecef, pseudorange, addedVariance }] of (await rangesAt(place, time, sent)).entries()) {
      const { los, elevationDeg } = site.sight(ecef);
      if (elevationDeg < 5) continue;
      const [crossing, scale] = [crossingOf(place, los), id[0] === "C" ? B1I_SCALE : 1];
      const daytimeM = scale * (broadcastDelayM(crossing, time, sent) - broadcastDelayM(crossing, time));
      expect(Math.abs(night[index].pseudorange - pseudorange - daytimeM), id).toBeLessThan(0.05);
      // The front end takes the satellite to be a little lower.
      const sigmaM = Math.sqrt(addedVariance) / scale;
      expect(sigmaM / remainderSigmaM(crossing, time, sent), id).toSatisfy((ratio) => ratio > 0.999 && ratio < 1.02);
      if (sent === USUAL) expect(ionosphereSigmaM(place, lookAngles(frame, ecef), 5) / sigmaM, id).toBeCloseTo(1, 3);
    }
  }
});
