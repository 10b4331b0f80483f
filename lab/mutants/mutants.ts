/** The safety checks, and how each is taken out or weakened. A change to one of these lines changes its row. */

export interface Mutant {
  file: string;
  /** What no longer holds. */
  check: string;
  /** It stands once in the file. */
  text: string;
  becomes: string;
  /** One of these must fail. */
  tests: string[];
}

type Row = [check: string, text: string, becomes: string];

function inFile(file: string, tests: string[], ...rows: Row[]): Mutant[] {
  return rows.map(([check, text, becomes]) => ({
    file,
    check,
    text,
    becomes,
    tests: tests.map((test) => `${test}.test.ts`),
  }));
}

const monitor = (file: string, tests: string[], ...rows: Row[]): Mutant[] =>
  inFile(
    `assembly/monitor/${file}.ts`,
    tests.map((test) => `host/core/${test}`),
    ...rows,
  );

const frontEnd = (file: string, tests: string[], ...rows: Row[]): Mutant[] =>
  inFile(
    `assembly/receiver/${file}.ts`,
    tests.map((test) => `host/${test}`),
    ...rows,
  );

export const MUTANTS: Mutant[] = [
  monitor(
    "solution/monitor",
    ["withheld"],
    ["a level is within the linear model's reach", "!reach.covers(solution)", "false"],
    ["a position far from the fix is an alert", "if (correctionRatio > 1)", "if (false)"],
  ),
  monitor(
    "solution/monitor",
    ["gross-faults"],
    ["a far reach widens the biases", "reach.widenBiases();", ""],
    ["the levels allow for the tilt of the vertical", "tiltLevels(asideM / LEAST_RADIUS_M, solution);", ""],
  ),
  monitor(
    "solution/monitor",
    ["properties.fuzz"],
    ["unmonitored faults take their share of the budget", "1 - list.pNotMonitored / pHmi", "1"],
  ),
  monitor(
    "solution/monitor",
    ["thresholds"],
    ["a failed test of a geometry is a detection", "solution.testRatio <= 1 ?", "solution.testRatio <= 1.01 ?"],
    ["a failed test of ranges is a detection", "if (solution.testRatio > 1)", "if (solution.testRatio > 1.01)"],
  ),
  monitor(
    "epoch",
    ["gross-faults"],
    ["a gross range is a detection", "reason == Reason.None && grossErrorRatio > 1", "false"],
    ["an implausible place has no levels", "reason == Reason.None && !isPlausible(receiver)", "false"],
  ),
  monitor(
    "levels/equation",
    ["vectors"],
    ["both tails of the fault-free term count", "index == FAULT_FREE || isPaper() ? 2", "isPaper() ? 2"],
    ["east and north share the horizontal risk", "budget.pHmiHor / 2", "budget.pHmiHor"],
    ["the nominal bias is in the level", "this.thresholdM + this.biasM", "this.thresholdM + 0.9 * this.biasM"],
  ),
  monitor(
    "levels/level",
    ["vectors"],
    ["a level is never below the root", "return safeM * ROUND_UP;", "return safeM * 0.9999;"],
  ),
  monitor(
    "exclusion/exclusion",
    ["properties.fuzz"],
    ["the candidates share the budget", "return 1 / (1 + candidateCount);", "return 1;"],
  ),
  monitor("exclusion/exclusion", ["withheld"], ["a worse fit is not blamed", "if (suspected & ~set) continue;", ""]),
  monitor(
    "faults/fault-list",
    ["properties.fuzz"],
    [
      "a mode that an exclusion leaves unsolved is charged",
      "else list.pAdded += mode.prior * list.exposureFactor;",
      "",
    ],
    ["modes that merge keep both priors", "absorb(mode.prior,", "absorb(0,"],
  ),

  frontEnd(
    "navigation/navigation",
    ["receiver/navigation"],
    ["an unhealthy record withdraws its satellite", "withdraw(given, objection, held ? held.toe : 0, now);", ""],
    ["only a newer record restores it", "if (!followsSigns(given)) return true;", ""],
    ["a stale record is not used", "if (!record.covers(time)) return SatelliteState.StaleEphemeris;", ""],
  ),
  frontEnd(
    "navigation/navigation",
    ["guard/time"],
    ["a satellite whose pages stop is left out", "isUnheard ?", "false ?"],
  ),
  frontEnd(
    "epochs/ranging",
    ["receiver/ranging"],
    ["a poor broadcast accuracy raises the URA", "isRaised ? broadcastM : uraM", "uraM"],
    ["missing corrections widen the bias", "range.lacksCorrections ? Pair", "false ? Pair"],
  ),
  frontEnd(
    "epochs/smoothing",
    ["receiver/ranging"],
    ["a weak signal is left out", "range.cn0DbHz < settings.minCn0DbHz", "false"],
    ["codes that disagree are left out", "sighting.mismatchedBands & bands ?", "false ?"],
  ),
  frontEnd(
    "epochs/filter",
    ["receiver/smoothing"],
    [
      "a loss of lock restarts the smoothing",
      "range.lossOfLock ? Smoothing.LossOfLock",
      "false ? Smoothing.LossOfLock",
    ],
    ["smoothing hides no fault of the code", "MAX_INNOVATION_M = 10;", "MAX_INNOVATION_M = 1e4;"],
    ["sparse epochs are not taken as settled", "larger(byAge, RAW_VARIANCE * <f64>this.noiseShare)", "byAge"],
  ),
  frontEnd(
    "output/recovery",
    ["guard/guard"],
    ["an alert is followed by a hold", "if (status == Status.Alert) recovery.isUnderWay = true;", ""],
  ),
  frontEnd(
    "output/timeline",
    ["guard/time"],
    ["time that has been lived is not lived again", "if (goesBack && !hasReturned(instant)) return false;", ""],
  ),
  frontEnd(
    "output/guard",
    ["guard/guard"],
    ["the HPL is held to its limit", "report.hplM <= guard.halM && ", ""],
    ["the VPL is held to its limit", " && report.vplM <= guard.valM", ""],
  ),
  frontEnd(
    "output/guard",
    ["guard/geoid"],
    ["the VPL covers the sea level's error", " + geoid.worstErrorM(report.fix.geoidM)", ""],
  ),
  frontEnd(
    "output/guard",
    ["guard/time"],
    ["a fix is of the ranges' instant", "abs(fix.time - instant) <= nearMs / 1000", "true"],
    ["the way travelled is in the levels", "addWayTravelled(verdict.instant, report);", ""],
  ),

  frontEnd(
    "output/guard",
    ["guard/time"],
    ["a report of spoofing fails the fix", " || verdict.reception.spoofing == Threat.Detected", ""],
  ),
  frontEnd("output/guard", ["guard/age"], ["an untimely epoch is stale", "isUntimely(hasClock) || ", ""]),
  frontEnd("output/guard", ["guard/timing"], ["an epoch that was held up is stale", " || isAskedLate", ""]),
  frontEnd(
    "output/verdict",
    ["receiver/misfit"],
    ["ranges that do not fit have no levels", "if (isMisfit) return Withheld.Misfit;", ""],
  ),
  frontEnd(
    "output/verdict",
    ["receiver/ground"],
    ["weights hold only near where they were taken", "hasMoved || hasLeftBase", "hasLeftBase"],
  ),
  frontEnd(
    "epochs/ionosphere",
    ["receiver/one-frequency"],
    ["one frequency: with no coefficients the sigma is doubled", ": 2 * sigmaM", ": sigmaM"],
    ["one frequency: the sigma grows with the correction", "max(sigmaM, LEFT_SHARE * verticalM)", "sigmaM"],
    ["one frequency: the sigma goes by latitude", "if (abs(geomagnetic) > LOW_UP_TO) sigmaM", "sigmaM"],
  ),
  frontEnd(
    "epochs/smoothing",
    ["receiver/one-frequency", "receiver/kinds"],
    ["one frequency: a lone carrier is held to its Doppler", "min(maxGapM, MAX_LONE_DOPPLER_GAP_M)", "maxGapM"],
  ),
  frontEnd(
    "epochs/base",
    ["replay/differential"],
    ["with a base: old corrections lapse", "return BaseState.Late;", "{}"],
    ["with a base: a far one does not serve", "return BaseState.Far;", "{}"],
    ["with a base: its ranges must agree on a position", "base.isChecked ? BaseState", "true ? BaseState"],
    ["with a base: a fast front is no slip", " || track.pair.hasSlipped", ""],
  ),
  frontEnd(
    "epochs/base",
    ["replay/differential"],
    ["with a base: a small offset in height counts", "VERTICAL_SHARE * upM", "0"],
    ["with a base: an offset aside counts", "HORIZONTAL_DOUBT_M: f32 = 1.25", "HORIZONTAL_DOUBT_M: f32 = 4"],
  ),
  frontEnd(
    "epochs/differential",
    ["replay/differential"],
    ["with a base: a correction's age counts", "correction.varianceM2 + square(ageingM)", "correction.varianceM2"],
    ["with a base: unequal smoothing counts", " + square(divergenceM)", ""],
    ["with a base: a late one is watched for storms", "apartS > <f32>MAX_BASE_AGE_S", "apartS > 1"],
  ),
  frontEnd(
    "operations",
    ["replay/differential"],
    ["with a base: both ends have the same record", "base.isOutdated = true;", ""],
  ),
  frontEnd(
    "epochs/smoothing",
    ["receiver/ground"],
    ["a pair is near its first range", "pairState = SatelliteState.PairGap", "pairState = pairState"],
    ["a carrier keeps to its Doppler", "gapM > maxGapM &&", "false &&"],
  ),
  frontEnd(
    "epochs/ranging",
    ["receiver/ground"],
    ["a weak signal has a wider sigma", "square(weakM(environment)) + ", ""],
    ["a new carrier has a wider sigma", " + square(freshM(environment, peakDbHz))", ""],
  ),
  frontEnd(
    "epochs/ranging",
    ["receiver/exceptions"],
    ["an exception is for one system's satellite", " && exception.system == range.system", ""],
  ),
  frontEnd(
    "decode/ubx/gps-cnav",
    ["receiver/alarms"],
    ["a message must pass its CRC", " || !passesCrc24q(page, MAX_PAGE_BYTES)", ""],
  ),
  frontEnd(
    "cable/held-fix",
    ["guard/cable"],
    ["a fix's other frames have its position", "held.passes && !hasOnlyCheckedPositions()", "false"],
    ["so have those that come after it", " && hasPositionOf(checked, frame))", ")"],
    ["a fix that has become late is withheld", "if (held.passes && held.isLate)", "if (false)"],
  ),
  frontEnd("cable/cable", ["guard/cable"], ["an unknown frame is not passed on", "isPlain(message) && ", ""]),
  inFile(
    "assembly/receiver/output/age.ts",
    ["firmware/guard-timing"],
    ["a queue in the receiver counts as age", "max(queued.ageMs, asked.lineMs + lateMs)", "asked.lineMs + lateMs"],
    ["only the clock's drift is forgiven", "? spanMs : leastMs(spanMs);", "? spanMs * 0.5 : spanMs * 0.5;"],
  ),

  inFile(
    "firmware/guard/main.c",
    ["firmware/guard-timing"],
    [
      "a report is in time when it leaves",
      "sending_ms <= guard->clock.spare_ms)",
      "sending_ms <= 9 * guard->clock.spare_ms)",
    ],
    ["the time on the autopilot's line counts", " + sending_ms <=", " + 0 * sending_ms <="],
    [
      "the modules are given the age limit",
      "if (board_line_waits()) guard->clock",
      "if (!board_line_waits()) guard->clock",
    ],
    ["they are told how long the line has been busy", "guard->clock.now_ms - paused_ms;", "0 * paused_ms;"],
    [
      "a failed self-test restarts the guard",
      "if (araim_self_test() != ARAIM_SUCCESS) return false;",
      "(void)araim_self_test();",
    ],
  ),
  inFile(
    "firmware/src/module.c",
    ["firmware/self-test"],
    [
      "a module must give its known answer",
      "araim_crc32(answer, seal.answer_bytes) == seal.answer_crc",
      "seal.answer_bytes > 0",
    ],
  ),
].flat();
