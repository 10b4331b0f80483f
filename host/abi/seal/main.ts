/** The last step of a module's build. Given build/NAME, it writes NAME.wasm from NAME.bare.wasm and NAME.symbols. */
import { readFileSync, writeFileSync } from "node:fs";
import { knownExchange } from "./known.js";
import { sealed, withNames } from "./sections.js";

const [stem] = process.argv.slice(2);
const module = withNames(readFileSync(`${stem}.bare.wasm`), readFileSync(`${stem}.symbols`, "utf8"));
writeFileSync(`${stem}.wasm`, sealed(module, await knownExchange(module)));
