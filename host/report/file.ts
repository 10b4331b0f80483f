/** The file that a report goes to. This loads nothing that draws. */
import { constants, type Stats } from "node:fs";
import { access, open, rm, stat, writeFile } from "node:fs/promises";
import { InputError, UsageError } from "../input/errors.js";
import { fileError, STANDARD_INPUT } from "../input/files.js";
import { writeWholeFile } from "../input/whole-file.js";

const HTML_NAME = /\.html?$/i;
const HTML_START = "<!doctype html>";

async function statIfThere(path: string): Promise<Stats | null> {
  return stat(path).catch(() => null);
}

async function startsAsHtml(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(HTML_START.length));
    return buffer.toString("latin1") === HTML_START;
  } finally {
    await file.close();
  }
}

async function checkReplaceable(path: string, existing: Stats, inputs: readonly string[]): Promise<void> {
  if (existing.isDirectory()) throw new Error("is a folder, not a file");
  await access(path, constants.W_OK);
  if (!existing.isFile()) return;
  for (const input of await Promise.all(inputs.map(statIfThere))) {
    if (input?.dev === existing.dev && input.ino === existing.ino) throw new Error("it is also an input");
  }
  // In `--report *.rnx` the first recording is taken for the report's name, and so is not among the inputs.
  if (existing.size > 0 && !HTML_NAME.test(path) && !(await startsAsHtml(path))) {
    throw new Error("it would replace a file that is not a report");
  }
}

function cannotWrite(path: string, error: unknown): InputError {
  return new InputError(path, undefined, `cannot write the report: ${fileError(path, error).problem}`);
}

/** Call this before the work, so that a long run is not lost to a bad path. It changes nothing on the disk. */
export async function checkReportPath(path: string, inputs: readonly string[]): Promise<void> {
  if (path === "" || path === STANDARD_INPUT) throw new UsageError("--report needs a file name, such as report.html");
  try {
    const existing = await statIfThere(path);
    if (existing) return await checkReplaceable(path, existing, inputs);
    await writeFile(path, "", { flag: "wx" });
    await rm(path);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

export async function writeReport(path: string, page: string): Promise<void> {
  try {
    await writeWholeFile(path, page);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}
