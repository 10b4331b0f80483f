import { defineConfig } from "rolldown";

/** What a replay of plain RINEX files always needs. Other commands share it, and load the rest on demand. */
const COMMON =
  /host[\\/](core|gnss|cli[\\/](output|address-space|parsers|tune-v8|engine-options|replay-options)|text[\\/](progress-bar|printable)|receiver[\\/](?!stream)|config[\\/](profiles|environments|standards|integrity-support|user-model|load)\.|formats[\\/](rinex|text|recording)|trajectory[\\/](truth|point)|output[\\/](rows|nmea)|replay[\\/](?!summary-text|comparison|sky|detail|request))/;

// The command line is bundled, since loading a hundred modules one by one would take a tenth of a day's replay.
export default defineConfig({
  input: { araim: "build/host/cli/main.js" },
  platform: "node",
  external: (id, importer) => importer !== undefined && !/^[./]/.test(id),
  output: {
    dir: "build/bin",
    cleanDir: true,
    comments: false,
    codeSplitting: { groups: [{ name: "common", test: COMMON }] },
  },
});
