/** C programs that tests build against the library. */
import { execFileSync } from "node:child_process";
import { basename, join, resolve } from "node:path";
import { libraryOf } from "../../../host/engines/board/images.js";
import { packageFile } from "../../../host/package/files.js";
import { imageOf } from "../engines/boards.js";

export const STRICT = ["-pedantic", "-Wall", "-Wextra", "-Werror"];

/** Throws with all that the command said. */
export function run(command: string, args: string[], cwd?: string) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
}

/** `variables` are those of firmware/Makefile. With none it has the front end. */
export async function nativeLibrary(variables = {}) {
  return libraryOf(await imageOf("native", variables));
}

/** `source` may be relative to the project. */
export async function nativeProgram(source: string, folder: string, variables = {}) {
  const library = await nativeLibrary(variables);
  const program = join(folder, `${basename(source, ".c")}-${basename(library, ".a")}`);
  const flags = ["-std=c99", ...STRICT, "-pthread", `-I${packageFile("firmware/include")}`];
  run("cc", [...flags, resolve(packageFile("."), source), library, "-lm", "-o", program]);
  return program;
}
