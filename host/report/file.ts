/** The file that a report goes to. This loads nothing that draws. */
import { stat } from "node:fs/promises";
import { InputError, UsageError } from "../input/errors.js";
import { fileError, STANDARD_INPUT } from "../input/files.js";
import { checkWritable, writeOwnFiles } from "../input/whole-file.js";

const REPORT = { mark: '<meta name="generator" content="araim">', name: "a report" };

function cannotWrite(path: string, error: unknown): never {
  throw new InputError(path, undefined, `cannot write the report: ${fileError(path, error).problem}`);
}

/** Call this before the work. It changes nothing on the disk. */
export async function checkReportPath(path: string, inputs: readonly string[]): Promise<void> {
  if (path === "" || path === STANDARD_INPUT) throw new UsageError("--report needs a file name, such as report.html");
  const [report, ...others] = await Promise.all([path, ...inputs].map((each) => stat(each).catch(() => undefined)));
  if (report?.isFile() && others.some((input) => input?.dev === report.dev && input.ino === report.ino)) {
    cannotWrite(path, new Error("it is also an input"));
  }
  await checkWritable(path, REPORT).catch((error) => cannotWrite(path, error));
}

export async function writeReport(path: string, page: string): Promise<void> {
  await writeOwnFiles({ [path]: page }, REPORT).catch((error) => cannotWrite(path, error));
}
