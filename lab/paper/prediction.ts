/** `make prediction`: each station's day as predicted from its navigation file, against the replay of that day. */
import { isInAny } from "../../host/coverage/constellation.js";
import { planStudy, runStudy } from "../../host/coverage/index.js";
import { geodeticOf, type Vector3 } from "../../host/gnss/geodesy.js";
import { formatGpsTime } from "../../host/gnss/time.js";
import type { ReplayEpoch } from "../../host/replay/epoch.js";
import { replay } from "../../host/replay/replay.js";
import { table } from "../../host/text/table.js";
import { percentText } from "../../host/text/wording.js";
import { recordingSet, STATION_DAYS } from "../recordings/sets.js";

const OPERATION = { profile: "lpv200", isd: "committed" } as const;
/** The timeline then keeps every epoch. */
const STEP_S = 60;
/** 9 w / (2 - w), where a new epoch has a weight w of 30 s in 100 s. */
const SPARSE_VARIANCE_FACTOR = (9 * 0.3) / (2 - 0.3);

function quantile(values: number[], fraction: number): string {
  return Float64Array.from(values).sort()[Math.floor(fraction * (values.length - 1))]?.toFixed(2) ?? "-";
}

interface Trial {
  name: string;
  cnav?: boolean;
  /** What the prediction is told of the real receiver: the noise of epochs 30 s apart, and then what it did not use. */
  told?: "noise" | "noise and satellites";
}

const [ESBC, NYA1] = STATION_DAYS;
const TRIALS: Trial[] = [
  { name: ESBC },
  { name: ESBC, cnav: true, told: "noise" },
  { name: NYA1 },
  { name: NYA1, told: "noise" },
  { name: NYA1, told: "noise and satellites" },
  { name: "tlse-2024-001-1hz" },
];

async function row({ name, cnav, told }: Trial): Promise<string[]> {
  const { files, options } = recordingSet(name);
  const replayed = new Map<number, ReplayEpoch>();
  const { start, end } = await replay(files, {
    ...OPERATION,
    onEpoch: (epoch) => void replayed.set(Math.round(epoch.time), epoch),
  });
  const epochs = [...replayed.values()];
  const plan = await planStudy({
    constellations: files.filter((file) => /N\.rnx/.test(file)).map((navigation) => ({ navigation })),
    places: [geodeticOf(options.truth as Vector3)],
    start: formatGpsTime(Math.round(start)),
    span: end - start,
    step: STEP_S,
    ...OPERATION,
    cnav,
  });
  for (const satellite of told ? plan.sky.satellites : []) {
    satellite.userVarianceScale *= SPARSE_VARIANCE_FACTOR;
    if (told === "noise") continue;
    const inUse = epochs.filter(
      ({ time, result }) => result.used.includes(satellite.id) && isInAny(satellite.inService, time),
    );
    satellite.inService = inUse.map(({ time }) => ({ start: time - 1, end: time + 1 }));
  }
  const { prediction, overall } = await runStudy(plan);
  const pairs = (prediction?.timeline ?? []).flatMap(({ offsetS, optimal, satellites }) => {
    const result = replayed.get(plan.sky.start + offsetS)?.result;
    return result?.vpl && optimal.vpl
      ? { ratio: optimal.vpl / result.vpl, alike: satellites === result.used.length }
      : [];
  });
  const ratios = pairs.map(({ ratio }) => ratio);
  return [
    name,
    [cnav && "P(Y) on L1", told].filter(Boolean).join(", "),
    ...[0.05, 0.5, 0.95].map((fraction) => quantile(ratios, fraction)),
    percentText(pairs.filter(({ alike }) => alike).length, pairs.length),
    percentText(overall.optimal[0].availability, 1),
    percentText(epochs.filter(({ available }) => available).length, epochs.length),
  ];
}

const rows = [["Day", "Told", "5%", "Median", "95%", "Same count", "Predicted", "Replayed"]];
for (const trial of TRIALS) rows.push(await row(trial));
console.log(["Predicted VPL over replayed VPL, and the availability of LPV-200", ...table(rows, 2)].join("\n"));
