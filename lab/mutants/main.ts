/** `make mutants`: weakens each safety check in turn, and exits with 1 if the tests still pass. Words choose rows. */
import { counted } from "../../host/text/wording.js";
import { MUTANTS } from "./mutants.js";
import { moduleOf, Workshop } from "./workshop.js";

const words = process.argv.slice(2);
const chosen = MUTANTS.filter(
  ({ file, check }) => words.length === 0 || words.some((word) => `${file} ${check}`.includes(word)),
);
if (chosen.length === 0) throw new Error(`no mutant has any of these words: ${words.join(" ")}`);

const workshop = new Workshop();
try {
  // A test that fails anyway would kill every mutant.
  for (const module of new Set(chosen.map(({ file }) => moduleOf(file)))) {
    const tests = new Set(chosen.flatMap(({ file, tests }) => (moduleOf(file) === module ? tests : [])));
    const failure = workshop.firstFailure(module, [...tests]);
    if (failure !== undefined) throw new Error(`a test fails with no mutant: ${failure}`);
  }
  let living = 0;
  for (const mutant of chosen) {
    const killer = workshop.killerOf(mutant);
    if (killer === undefined) living++;
    console.log(
      `${killer === undefined ? "LIVES " : "killed"}  ${mutant.file}: ${mutant.check}${killer ? `\n          by "${killer}"` : ""}`,
    );
  }
  console.log(`${living} of ${counted(chosen.length, "mutant")} live.`);
  if (living > 0) process.exitCode = 1;
} finally {
  workshop.close();
}
