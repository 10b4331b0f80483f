/** Each reader's time and memory on a usual input and on ten times that, and on inputs that are meant to be costly. */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { crc32, deflateRawSync, gzipSync } from "node:zlib";
import { formatGpsTime, gpsSecondsOfDate, SECONDS_PER_DAY } from "../../host/gnss/time.js";
import { packageFile } from "../../host/package/files.js";
import { simulate } from "../../host/simulate/simulate.js";
import { grouped } from "../../host/text/wording.js";
import { ARAIM, costOfAraim, inScratchFolder } from "./replay-process.js";
import { printTable } from "./table.js";

type Content = string | Uint8Array | Iterable<string>;

interface Input {
  label: string;
  /** The file's name goes last. */
  command: string[];
  /** `times` its usual size. Without this the input is /dev/zero. */
  content?(times: number, folder: string): Content | Promise<Content>;
  isRefused?: boolean;
}

const HEAP = "--max-old-space-size=700";
const START = gpsSecondsOfDate(2024, 1, 1);
const [OBS, NAV, UBX] = ["obs", "nav", "ubx"].map((ending) => packageFile(`fixtures/simulated/demo.${ending}`));
const TRUTH = ["replay", OBS, NAV, "--profile", "lpv200", "--isd", "study", "--epochs", "1", "--truth"];
const SCENARIO = ["coverage", "--workers", "1", "--format", "json", "--scenario"];
const CASE = readFileSync(packageFile("fixtures/vectors/add.jsonl"), "utf8").split("\n", 1)[0];

function* repeated(head: string, count: number, piece: (index: number) => string, tail = ""): Iterable<string> {
  yield head;
  for (let first = 0; first < count; first += 1000) {
    yield Array.from({ length: Math.min(1000, count - first) }, (_, index) => piece(first + index)).join("");
  }
  yield tail;
}

function zip(members: Uint8Array[]): Uint8Array {
  const parts = members.flatMap((data) => {
    const [header, packed] = [
      Buffer.from(`PK\x03\x04\x14\0\0\0\x08${"\0".repeat(17)}\x01\0\0\0a`),
      deflateRawSync(data),
    ];
    [crc32(data), packed.length, data.length].forEach((value, field) => header.writeUInt32LE(value, 14 + 4 * field));
    return [header, packed];
  });
  return Buffer.concat([...parts, Buffer.from(`PK\x05\x06${"\0".repeat(18)}`)]);
}

async function station(days: number, folder: string, part: "observations" | "navigation"): Promise<Buffer> {
  const prefix = join(folder, `station-${days}`);
  const span = { start: START, durationS: days * SECONDS_PER_DAY, intervalS: 30 };
  const place = { lat: 45, lon: 10, height: 100 };
  if (!existsSync(`${prefix}.obs`)) await simulate(prefix, { ...span, place, seed: 1, systems: ["G", "E", "C"] });
  return readFileSync(`${prefix}.${part.slice(0, 3)}`);
}

function scenario(keys: object): string {
  const constellations = [{ nominal: "gps24" }, { nominal: "galileo24" }];
  const study = { isd: "study", places: [{ lat: 1, lon: 2 }], start: formatGpsTime(START), span: 60, step: 60 };
  return JSON.stringify({ constellations, ...study, ...keys });
}

function outages(count: number): string {
  const at = (minute: number): string => formatGpsTime(START + 60 * minute);
  const list = Array.from({ length: count }, (_, n) => ({
    satellite: `G${10 + (n % 14)}`,
    from: at(n),
    to: at(n + 2),
  }));
  return scenario({ outages: list, span: 60 * count });
}

const rtklibRow = (n: number): string =>
  `${formatGpsTime(START + n / 10).replace("T", " ")}   45.000000000   10.000000000   100.0000   1  12${"   0.0040".repeat(8)}\n`;

const ORDINARY: Input[] = [
  {
    label: "RINEX observations, a day at 30 s",
    command: ["inspect"],
    content: (n, folder) => station(n, folder, "observations"),
  },
  {
    label: "The same in gzip",
    command: ["inspect"],
    content: async (n, folder) => gzipSync(await station(n, folder, "observations")),
  },
  {
    label: "The same in zip",
    command: ["inspect"],
    content: async (n, folder) => zip([await station(n, folder, "observations")]),
  },
  { label: "RINEX navigation, a day", command: ["inspect"], content: (n, folder) => station(n, folder, "navigation") },
  {
    label: "UBX, 100 repeats of the demo's log",
    command: ["inspect"],
    content: (n) => Buffer.concat(Array(100 * n).fill(readFileSync(UBX))),
  },
  {
    label: "A track in CSV, a day at 1 Hz",
    command: TRUTH,
    content: (n) =>
      repeated(
        "time,lat,lon,height\n",
        n * SECONDS_PER_DAY,
        (row) => `${formatGpsTime(START + row / n)},45.00000000,10.00000000,100.000\n`,
      ),
  },
  {
    label: "The same from RTKLIB",
    command: TRUTH,
    content: (n) => repeated("% GPST latitude(deg) longitude(deg) height(m) Q ns\n", n * SECONDS_PER_DAY, rtklibRow),
  },
  { label: "400 cases, a line each", command: ["solve"], content: (n) => repeated("", 400 * n, () => `${CASE}\n`) },
  {
    label: "The same in a list",
    command: ["solve"],
    content: (n) => repeated("[", 400 * n - 1, () => `${CASE},`, `${CASE}]`),
  },
  { label: "A scenario of 2,000 outages", command: SCENARIO, content: (n) => outages(2000 * n) },
  {
    label: "A shard of 648 places",
    command: ["coverage", "--format", "json", "--merge"],
    content(n) {
      const input = scenario({ places: undefined, grid: { stepDeg: 10 / Math.sqrt(n) } });
      return execFileSync(process.execPath, [ARAIM, "coverage", "--shard", "1/1", "--scenario", "-"], {
        input,
        maxBuffer: 2 ** 30,
      });
    },
  },
];

const COSTLY: Input[] = [
  {
    label: "A string of 200,000 quotes, not closed",
    command: ["solve"],
    content: () => `{"id":"${'\\"'.repeat(200_000)}`,
  },
  {
    label: "A case of 2,700,000 empty satellites",
    command: ["solve"],
    content: () => `{"satellites":[${"{},".repeat(2_700_000)}{}]}`,
  },
  {
    label: "A track of 5,500,000 rows",
    command: TRUTH,
    content: () => repeated("", 5_500_000, (n) => `2295 ${(n / 10).toFixed(1)} 45 10 100\n`),
  },
  ...[
    {
      label: "A track with no values",
      command: TRUTH,
      content: () => repeated("time,lat,lon,height\n", 3e6, () => "2024-01-01T00:00:00,,,\n"),
    },
    { label: "5,000,000 empty places", command: SCENARIO, content: () => scenario({ places: Array(5e6).fill({}) }) },
    {
      label: "200 archives of 5,000 files, in one",
      command: ["inspect"],
      content() {
        const header = Buffer.from(readFileSync(NAV, "latin1").replace(/(?<=END OF HEADER.*\n)[^]*/, ""));
        return zip(Array(200).fill(zip(Array(5000).fill(header))));
      },
    },
    { label: "/dev/zero as cases", command: ["solve"] },
    { label: "/dev/zero as shards", command: ["coverage", "--merge"] },
  ].map((input) => ({ ...input, isRefused: true })),
];

/** The file's megabytes, and the command's seconds and megabytes. */
async function measure({ command, content, isRefused }: Input, times: number, folder: string): Promise<string[]> {
  const file = content ? join(folder, "input") : "/dev/zero";
  if (content) await writeFile(file, await content(times, folder));
  const { cpuS, peakBytes } = costOfAraim([...command, file], [HEAP], isRefused ? 1 : 0);
  const size = (statSync(file).size / 1e6).toFixed(1);
  if (content) rmSync(file);
  return [size, cpuS.toFixed(2), grouped(peakBytes / 1e6)];
}

export async function run(): Promise<void> {
  const headings = ["File (MB)", "CPU (s)", "Memory (MB)"];
  await inScratchFolder(async (folder) => {
    const ordinary = [["Input", ...headings, ...headings.map((heading) => `× 10: ${heading}`)]];
    for (const input of ORDINARY) {
      ordinary.push([input.label, ...(await measure(input, 1, folder)), ...(await measure(input, 10, folder))]);
    }
    await printTable(ordinary);
    const costly = [["Input", "Outcome", ...headings]];
    for (const input of COSTLY) {
      costly.push([input.label, input.isRefused ? "refused" : "answered", ...(await measure(input, 1, folder))]);
    }
    await printTable(costly, 2);
  });
}
