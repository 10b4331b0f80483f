/** The one place that decodes users' text and JSON. Nothing here loads zod: callers bring their schemas. */
export { decodeText, narrowChunks } from "./encoding.js";
export { displayName, fileError, readChunks, readTextFile, STANDARD_INPUT } from "./files.js";
export { parseJson, readJsonFile } from "./json.js";
export { readLines, type Line } from "./lines.js";
export { validate } from "./validate.js";
export { WarningLog, type Warn } from "./warnings.js";
