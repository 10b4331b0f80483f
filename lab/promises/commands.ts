/** Command lines as users' scripts have them. They run in a release's folder, on the files that it has in stored/. */
import { execFile } from "node:child_process";
import { join } from "node:path";

export interface Run {
  args: string;
  exitCode: number;
  output: string;
}

const STATION = "stored/station.obs stored/station.nav";
const TRUTH = "4449028.1589,784483.7023,4487419.1195";

/** The output of each is stored too, for a later release to merge. */
export const SHARDED = ["1/2", "2/2"].map(
  (shard) => `coverage --scenario stored/grid.json --workers 1 --shard ${shard}`,
);

export const COMMAND_LINES = [
  "solve stored/cases.jsonl",
  `replay ${STATION} --epochs 3 --truth ${TRUTH} --inject G05:step=100,start=60 --format jsonl`,
  `replay ${STATION} --epochs 2 --truth stored/trajectory.csv --isd stored/support.json --format csv`,
  `replay ${STATION} --epochs 1 --isd paper --systems E --format nmea`,
  `replay ${STATION} --to 60 --profile rnp01 --estimator baseline --no-exclusion --mask 10 --isd paper --systems E --format csv`,
  `replay ${STATION} --epochs 1 --isd paper --systems E --convention paper --exposure --optimise-horizontal --signals l1l5 --format jsonl`,
  `inspect ${STATION} --format json`,
  "coverage --scenario stored/grid.json --workers 1 --format json",
  "coverage --scenario stored/place.json --workers 1 --val 15,35 --format json",
  "coverage --scenario stored/paper.json --workers 1 --format csv",
  "coverage --merge stored/shards.jsonl --format json",
  "replay stored/missing.obs",
  `replay ${STATION} --profile unknown`,
];

/** `root` is a built package. */
export function runAraim(root: string, args: string, cwd = root): Promise<Run> {
  return new Promise((resolve) => {
    const command = [join(root, "build/bin/araim.js"), ...args.split(" ")];
    const child = execFile(process.execPath, command, { cwd }, (_, output) =>
      resolve({ args, exitCode: child.exitCode ?? NaN, output }),
    );
  });
}

/** Each command and flag, with its choices and its default, as `--help` gives them. */
export async function flagsOf(root: string): Promise<string[]> {
  const entries = (help: string, start: RegExp): string[] =>
    help
      .split(/\n(?= {2}\S|\n)/)
      .map((entry) => entry.trim().replace(/\s+/g, " "))
      .filter((entry) => start.test(entry));
  const [, listed] = (await runAraim(root, "--help")).output.split("Commands:");
  const commands = entries(listed, /^(?!help)\w+ \[options]/).map((entry) => entry.split(" ")[0]);
  const facts = commands.map(async (command) =>
    entries(
      /Options:([^]*?)(\n\n|$)/.exec((await runAraim(root, `${command} --help`)).output)?.[1] ?? "",
      /^-/,
    ).flatMap((entry) => {
      const [, names, value] = /^((?:-\w, )?--[\w-]+)( [<[])?/.exec(entry) ?? [];
      const choices = /\(choices: ((?:"[^"]*"(?:, (?="))?)+)/.exec(entry)?.[1].split(", ") ?? [];
      const preset = /default: (\S*)\)$/.exec(entry)?.[1];
      const kept = [value ? "VALUE" : "alone", ...choices, ...(preset ? [`defaults to ${preset}`] : [])];
      return names.split(", ").flatMap((name) => kept.map((fact) => `araim ${command} ${name} ${fact}`));
    }),
  );
  return (await Promise.all(facts)).flat();
}
