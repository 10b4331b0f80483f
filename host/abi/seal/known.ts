/** The request that each module answers at start-up: small, and through as much of its code as that allows. */
import { RESULT_LAYOUT } from "../../core/generated.js";
import type { MeasuredSatellite, Vector3 } from "../../core/index.js";
import { encodeRequest } from "../../core/packed.js";
import type { Exchange, Step } from "../../core/seal.js";
import { openRecording } from "../../formats/recording.js";
import type { GnssRecord } from "../../gnss/records.js";
import { packageFile } from "../../package/files.js";
import { FrontEnd } from "../../receiver/front-end.js";
import { BLOCK_NAMES, OPERATION_NAMES } from "../../receiver/generated.js";
import { LocalPort, type DirectPort } from "../../receiver/port.js";
import { resolveSettings } from "../../replay/settings.js";
import { instanceOf } from "./sections.js";

type Exports = Record<string, (argument?: number) => number>;

const SKY: [id: string, ecef: Vector3, pseudorange: number][] = [
  ["G01", [9492559.9, -6708058.32, 23065779.29], 22000004.83],
  ["G02", [9544612.63, -23996959.9, -4458594.76], 22000004.34],
  ["G03", [-6325194.41, -21713182.85, 16512962.49], 22000002.45],
  ["G05", [-13902821.39, -17080394.68, -9127514.82], 22000014.78],
  ["G06", [6055169.14, 70714.35, 23595182.48], 22000010.02],
  ["G11", [-15648126.82, -12853522.22, 16442179.22], 22000004.21],
  ["G12", [21828378.49, -6314547.1, 7434550.26], 22000013.74],
];
const ERRORS = { ura: 1.5, ure: 1, biasInt: 0.75, pSat: 1e-5, userModel: "airborne", userVarianceScale: 6.7 } as const;

function monitorExchange(module: Uint8Array): Exchange {
  const { requestOffset, resultOffset } = instanceOf(module).exports as Exports;
  const satellites = SKY.map(([id, ecef, pseudorange]): MeasuredSatellite => ({ id, ecef, pseudorange, ...ERRORS }));
  // With satellites alone, a packed request is the start of the block.
  const { packed } = encodeRequest({
    ...{ kind: "measurements", satellites, dayOfYear: 100, pConst: { G: 1e-8 } },
    ...{ convention: "tight", exclusion: true, detail: false, budget: { sigmaAccMaxVert: 10, sigmaAccMaxHor: 10 } },
  });
  const steps = [{ offset: requestOffset(), bytes: packed, call: 0 }];
  return { steps, answerOffset: resultOffset(), answerBytes: RESULT_LAYOUT.sections[0].offset };
}

/** The first epoch of the simulated recording, with one satellite of each system, as far as the monitor's request. */
async function receiverExchange(module: Uint8Array): Promise<Exchange> {
  const { blockOffset } = instanceOf(module).exports as Exports;
  const port = new LocalPort(new WebAssembly.Module(module as BufferSource));
  const steps: Step[] = [];
  const recorder: DirectPort = {
    write(block, bytes) {
      steps.push({ offset: blockOffset(BLOCK_NAMES.indexOf(block)), bytes: Uint8Array.from(bytes) });
      port.write(block, bytes);
    },
    run(operation) {
      steps.push({ offset: 0, bytes: new Uint8Array(), call: OPERATION_NAMES.indexOf(operation) });
      return port.run(operation);
    },
    read: (block) => port.read(block),
  };
  const frontEnd = FrontEnd.start(recorder, await resolveSettings({}));
  const isChosen = ({ id }: { id: string }): boolean => id === "G05" || id === "E05";
  const { batches } = await openRecording(["obs", "nav"].map((kind) => packageFile(`fixtures/simulated/demo.${kind}`)));
  const records: GnssRecord[] = [];
  for await (const batch of batches) records.push(...batch);
  for (const record of records) {
    if (record.kind === "ephemeris" && isChosen(record)) frontEnd.addEphemeris(record);
    if (record.kind !== "epoch") continue;
    frontEnd.request({ ...record, satellites: record.satellites.filter(isChosen) });
    break;
  }
  const answerOffset = blockOffset(BLOCK_NAMES.indexOf("request"));
  return { steps, answerOffset, answerBytes: port.read("request").length };
}

export async function knownExchange(module: Uint8Array): Promise<Exchange> {
  return "solve" in instanceOf(module).exports ? monitorExchange(module) : receiverExchange(module);
}
