import { openRecording, openSources } from "../../../host/formats/recording.js";

/** Hands out every chunk in the same buffer, as a file does. */
export function memorySource(name, content, { chunkBytes = 2 ** 16, live = false } = {}) {
  const bytes = typeof content === "string" ? Buffer.from(content, "latin1") : content;
  async function* range(start, end) {
    const buffer = Buffer.alloc(chunkBytes);
    const part = bytes.subarray(start, end);
    for (let at = 0; at < part.length; at += chunkBytes) {
      const chunk = part.subarray(at, at + chunkBytes);
      buffer.set(chunk);
      yield buffer.subarray(0, chunk.length);
    }
  }
  return { name, live, open: () => range(0, bytes.length), seekable: live ? undefined : { size: bytes.length, range } };
}

async function drain(open, options) {
  const warnings = [];
  const { sources, batches } = await open({ ...options, warn: (message) => warnings.push(message) });
  const records = [];
  for await (const batch of batches) for (const record of batch) records.push(record);
  const epochs = records.filter(({ kind }) => kind === "epoch");
  const ephemerides = records.filter(({ kind }) => kind === "ephemeris");
  return { records, epochs, ephemerides, warnings, sources, skipped: Object.fromEntries(sources[0].skipped) };
}

/** `files` maps names to contents. `options` holds those of the reader and of `memorySource`. */
export function readAll(files, options = {}) {
  const inputs = Object.entries(files).map(([name, content]) => memorySource(name, content, options));
  return drain((all) => openSources(inputs, all), options);
}

export const read = (content, options = {}) => readAll({ sample: content }, options);
export const readPaths = (paths, options = {}) => drain((all) => openRecording(paths, all), options);
