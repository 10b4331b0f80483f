/** A whole epoch of the guard on the emulated F405: every instruction from the bytes on USART1 to the report on USART2. */
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { guardRecipe, LEAD_IN, withBlocks } from "../../host/engines/board/guard-link.js";
import { buildImage } from "../../host/engines/board/images.js";
import { GuardFilter } from "../../host/guard/filter.js";
import { guardBlocks, type GuardBlocks, type GuardOptions } from "../../host/guard/settings.js";
import { packageFile } from "../../host/package/files.js";
import { SATELLITE_STATE_NAMES } from "../../host/receiver/generated.js";
import { grouped } from "../../host/text/wording.js";
import { flashAndRam } from "./elf.js";
import { inScratchFolder } from "./replay-process.js";
import { recordingsArePresent, recordingSet } from "./replay-sets.js";
import { mean, printTable } from "./table.js";
import { withWatchedLink } from "./watch.js";

export const SIMULATED_LOG = packageFile("fixtures/simulated/demo.ubx");
const RECORDING = "ubx-urban-2024-269";
const USED = SATELLITE_STATE_NAMES.indexOf("used");
/** 8 ns an instruction, so that the millisecond's tick comes about as often as on the chip. */
const LIKE_THE_CHIP = ["-icount", "shift=3"];

/** GPS has L5 in the simulated log. */
export const SIMULATED_SIGNALS = { signals: "l1l5" } as const;

const CHOICES: [string, GuardOptions][] = [
  ["`lpv200`, `study`", { ...SIMULATED_SIGNALS, profile: "lpv200", isd: "study" }],
  ["`vehicle`, `committed`", { ...SIMULATED_SIGNALS, profile: "vehicle", isd: "committed" }],
];

export interface GuardEpoch {
  input: Uint8Array;
  report: Uint8Array;
  /** Satellites in the position. */
  used: number;
  instructions: number;
}

function epochsIn(log: Uint8Array, blocks: GuardBlocks): GuardEpoch[] {
  const epochs: GuardEpoch[] = [];
  let start = 0;
  const filter: GuardFilter = new GuardFilter(blocks, (report) => {
    const states = Array.from({ length: filter.verdict.count }, (_, k) => filter.verdict.satellites(k).state);
    const input = log.subarray(start, (start = filter.taken));
    epochs.push({ input, report, used: states.filter((state) => state === USED).length, instructions: 0 });
  });
  filter.push(log);
  return epochs;
}

/** Those that have a position. Every report is checked against Node's. */
export async function guardEpochs(log: Uint8Array, options: GuardOptions = {}): Promise<GuardEpoch[]> {
  const blocks = await guardBlocks(options);
  const epochs = epochsIn(Buffer.concat([LEAD_IN, log]), blocks);
  await inScratchFolder(async (folder) => {
    const image = join(folder, "guard.elf");
    writeFileSync(image, withBlocks(readFileSync(await buildImage(guardRecipe("qemu-f405"))), blocks));
    await withWatchedLink("qemu-f405", image, { qemuOptions: LIKE_THE_CHIP }, async (link, { total }) => {
      let heard = Buffer.alloc(0);
      let onChange: (problem?: string) => void;
      link.listen(
        (bytes) => {
          heard = Buffer.concat([heard, bytes]);
          onChange();
        },
        (problem) => onChange(problem),
      );
      for (const epoch of epochs) {
        const before = total();
        heard = Buffer.alloc(0);
        link.write(epoch.input);
        while (heard.length < epoch.report.length) {
          const problem = await new Promise((resolve) => (onChange = resolve));
          if (problem) throw new Error(`${problem}`);
        }
        if (!heard.equals(epoch.report)) throw new Error("the board's report is not Node's");
        epoch.instructions = total() - before;
      }
    });
  });
  return epochs.filter(({ used }) => used > 0);
}

export async function run(): Promise<void> {
  const size = flashAndRam(await buildImage(guardRecipe("qemu-f405"))).map(grouped);
  const runs = CHOICES.map(([label, options]) => ({ label, options, file: SIMULATED_LOG }));
  if (recordingsArePresent()) runs.push({ label: "The defaults", options: {}, file: recordingSet(RECORDING).files[0] });
  const rows = [["Log", "Settings", "Epochs", "Satellites used", "Bytes in", "Mean", "Max", "Flash", "RAM"]];
  for (const { label, options, file } of runs) {
    // The first has the ephemerides to decode, and no position to start from.
    const epochs = (await guardEpochs(readFileSync(file), options)).slice(1);
    const costs = epochs.map(({ instructions }) => instructions);
    const used = mean(epochs.map((epoch) => epoch.used)).toFixed(1);
    const figures = [mean(epochs.map(({ input }) => input.length)), mean(costs), Math.max(...costs)].map(grouped);
    rows.push([basename(file), label, `${epochs.length}`, used, ...figures, ...size]);
  }
  await printTable(rows, 2);
}
