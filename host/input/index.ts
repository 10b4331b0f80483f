/** The one place that decodes users' text and JSON. Nothing here loads zod: callers bring their schemas. */
export { displayName, fileError, STANDARD_INPUT } from "./files.js";
export { parseJson, readJsonFile } from "./json.js";
export { readLines, readTextFile } from "./text.js";
export { validate } from "./validate.js";
export { WarningLog, type Warn } from "./warnings.js";
