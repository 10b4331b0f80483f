import { once } from "node:events";

/** Writes results to standard output, and waits while its reader is behind. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export function warn(message: string): void {
  process.stderr.write(`araim: warning: ${message}\n`);
}
