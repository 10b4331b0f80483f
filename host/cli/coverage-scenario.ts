/** The options of `araim coverage` that stand for keys of a scenario. */
import { InvalidArgumentError, Option } from "commander";
import { SUPPORT_PRESET_NAMES } from "../config/integrity-support.js";
import { AVIATION_PROFILE_NAMES } from "../config/profiles.js";
import { STANDARD_NAMES } from "../config/standards.js";
import { CONVENTION_NAMES } from "../core/generated.js";
import { DURATION_RANGE, DURATION_S, HEIGHT_RANGE_M, PROFILE_RULE } from "../coverage/ranges.js";
import type { ScenarioInput } from "../coverage/scenario.js";
import { DURATION_FORMS, parseDuration, parseGpsTime } from "../gnss/calendar.js";
import { isSystem, SIGNAL_CHOICES, type System } from "../gnss/signals.js";
import { isoSpelling } from "../input/dates.js";
import { UsageError } from "../input/errors.js";
import { numberBetween, parser, placeBetween, repeatable, systemList } from "./parsers.js";

type SameName =
  | "start"
  | "span"
  | "step"
  | "isd"
  | "standard"
  | "profile"
  | "signals"
  | "l5"
  | "cnav"
  | "convention"
  | "afterExclusion";

export interface ScenarioFlags extends Pick<ScenarioInput, SameName> {
  navigation?: string[];
  almanac?: string[];
  systems?: System[];
  place?: ScenarioInput["places"];
  mask?: number;
}

const place = placeBetween(HEIGHT_RANGE_M.min, HEIGHT_RANGE_M.max);

function namedPlace(text: string): NonNullable<ScenarioInput["places"]>[number] {
  const at = text.lastIndexOf("=");
  return at < 0 ? place(text) : { name: text.slice(0, at), ...place(text.slice(at + 1)) };
}

const time = parser(
  (text) => (parseGpsTime(isoSpelling(text)) === undefined ? undefined : text),
  "YYYY-MM-DD or YYYY-MM-DDTHH:MM:SS in GPS time, or with Z or an offset from UTC",
);

const duration = parser((text) => {
  const seconds = parseDuration(text) ?? NaN;
  return seconds >= DURATION_S.min && seconds <= DURATION_S.max ? seconds : undefined;
}, `${DURATION_FORMS}, ${DURATION_RANGE}`);

const profile = parser((text) => AVIATION_PROFILE_NAMES.find((name) => name === text), PROFILE_RULE);

const gpsSatellites = parser((text) => {
  const ids = text.toUpperCase().split(/ *, */);
  return ids.every((id) => /^G\d\d$/.test(id)) ? ids : undefined;
}, "GPS satellites with commas between, such as G01,G03");

/** A replay compares several, so the last must not win here unseen. */
function onlyOne(text: string, earlier?: string): string {
  if (earlier === undefined) return text;
  throw new InvalidArgumentError("A study takes one: run it once for each.");
}

export function scenarioOptions(): Option[] {
  const files = repeatable(String);
  return [
    new Option("--navigation <file>", "the real sky, from a RINEX navigation file; may repeat").argParser(files),
    new Option("--systems <letters>", "which to take from --navigation (default: G,E)").argParser(systemList),
    new Option("--almanac <[system=]file>", "a YUMA or SEM almanac, such as E=galileo.alm; may repeat").argParser(
      files,
    ),
    new Option("--place <[name=]lat,lon,height>", "in place of the world; may repeat").argParser(
      repeatable(namedPlace),
    ),
    new Option("--start <time>", "GPS time, or UTC with Z (default: that of the files)").argParser(time),
    new Option("--span <duration>", "such as 2h (default: 1d)").argParser(duration),
    new Option("--step <duration>", "between epochs (default: 5min)").argParser(duration),
    new Option("--profile <name>", `${AVIATION_PROFILE_NAMES.join(", ")} (default: lpv200)`).argParser(profile),
    new Option(
      "--isd <name|file>",
      `integrity support data: ${SUPPORT_PRESET_NAMES.join(", ")} or a JSON file (default: committed)`,
    ).argParser(onlyOne),
    new Option(
      "--standard <name>",
      "the version of the ADD (default: add4.2 under committed and icao, else add3)",
    ).choices(STANDARD_NAMES),
    new Option("--signals <name>", "l1 is one frequency (default: auto, as a replay; l1l5 for designs)").choices(
      SIGNAL_CHOICES,
    ),
    new Option("--l5 <satellites>", "the GPS satellites that send L5, such as G01,G03").argParser(gpsSatellites),
    new Option("--cnav", "the receiver reads GPS's inter-signal corrections (default for designs)"),
    new Option("--no-cnav", "it lacks them, so the bias is widened (default for real satellites)"),
    new Option("--mask <degrees>", "the lowest elevation used (default: 5)").argParser(numberBetween(0, 90)),
    new Option("--convention <name>", "whose form of the risk equation (default: add)").choices(CONVENTION_NAMES),
    new Option("--after-exclusion [also]", "count only what also holds after any one satellite is excluded").choices([
      "constellations",
    ]),
  ];
}

function almanacEntry(text: string, system: System | undefined): ScenarioInput["constellations"][number] {
  return text[1] === "=" && isSystem(text[0]) ? { almanac: text.slice(2), system: text[0] } : { almanac: text, system };
}

/** Only the keys that were given. */
export function scenarioKeys(flags: ScenarioFlags): Partial<ScenarioInput> {
  const { navigation = [], almanac = [], systems, start, span, step, isd, profile, signals, l5 } = flags;
  const isOfAlmanac = systems !== undefined && navigation.length === 0;
  if (isOfAlmanac && (almanac.length !== 1 || systems.length !== 1)) {
    throw new UsageError("--systems goes with --navigation, or as one letter with one --almanac");
  }
  const constellations = [
    ...almanac.map((text) => almanacEntry(text, isOfAlmanac ? systems[0] : undefined)),
    ...navigation.map((file) => ({ navigation: file, system: systems })),
  ];
  const keys: Partial<ScenarioInput> = {
    ...{ start, span, step, isd, profile, signals, l5 },
    constellations: constellations.length > 0 ? constellations : undefined,
    places: flags.place,
    maskDeg: flags.mask,
    cnav: flags.cnav,
    standard: flags.standard,
    convention: flags.convention,
    afterExclusion: flags.afterExclusion,
  };
  return Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined));
}
