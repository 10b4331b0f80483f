/** A firmware that is not ours, for QEMU's Cortex-M33, built as docs/timing.md builds it. */
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { isInstalled, MissingTools } from "../../host/engines/board/targets.js";
import { packageFile } from "../../host/package/files.js";

const COMPILER = "arm-none-eabi-gcc";
const QEMU = "qemu-system-arm -M mps2-an505 -icount shift=7 -display none -monitor none";
const SEMIHOSTING = "-semihosting-config enable=on,target=native -serial none";

export interface M33Build {
  /** The folder of the araim package. */
  root?: string;
  name?: string;
  overUart?: boolean;
  /** In place of the package's own main.c and fill.c. */
  sources?: string[];
}

/** The emulator's command line. Over the UART, it still needs a `-serial`. */
export function buildM33(folder: string, build: M33Build = {}): string {
  const { root = packageFile("."), name = "m33", overUart } = build;
  if (!isInstalled(COMPILER)) throw new MissingTools("the M33", ["gcc-arm-none-eabi"]);
  const [dist, own] = ["build/dist", "fixtures/m33"].map((path) => join(root, path));
  const { sources = [join(own, "main.c"), join(own, "fill.c")] } = build;
  const flags = ["-mcpu=cortex-m33", "-mfloat-abi=hard", "-O2", "-Wall", "-Wextra", "-Werror", `-I${dist}`];
  const compile = (...args: string[]): unknown => execFileSync(COMPILER, [...flags, ...args], { cwd: folder });
  if (!existsSync(join(folder, "araim.o"))) compile("-DARAIM_WITH_SERVER=1", "-c", join(dist, "araim.c"));
  const line = overUart ? join(own, "uart.c") : join(root, "firmware/serial/line_semihosting.c");
  const linking = ["-T", join(own, "link.ld"), "-nostartfiles", "--specs=nano.specs", "-lm"];
  compile(...sources, line, "araim.o", ...linking, "-o", `${name}.elf`);
  return `${QEMU} -kernel '${join(folder, name)}.elf' ${overUart ? "" : SEMIHOSTING}`.trim();
}
