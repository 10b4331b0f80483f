/** The whole flow: bytes to records, records to a request, and the monitor's result to a verdict and a report. */
import {
  baseEpoch,
  decoding,
  drops,
  ephemeris,
  epoch,
  exceptions,
  fix,
  guard,
  input,
  ionosphere,
  output,
  report,
  request,
  result,
  searchStart,
  settings,
  verdict,
} from "./abi/blocks";
import {
  DROPS_BYTES,
  Event,
  INPUT_HEAD_BYTES,
  MAX_BASE_OBSERVATIONS,
  MAX_INPUT_BYTES,
  MAX_OBSERVATIONS,
  Operation,
  OutputFormat,
  Position,
  RECEPTION_BYTES,
  VERDICT_BYTES,
} from "./abi/generated";
import { bytesOf } from "./base/bytes";
import { isTime } from "./base/time";
import { hearAutopilot, takeAutopilotFrame } from "./cable/autopilot";
import { resume, startCable, takeReceiverFrame, takeTurn } from "./cable/cable";
import { takeVerdict } from "./cable/held-fix";
import { baseStream, decode, rover, startStreams } from "./decode/decoder";
import { forgetIonosphere, vetIonosphere } from "./decode/ionosphere";
import { decodePaired, dropUnlessPaired } from "./decode/pairing";
import { addThreats } from "./decode/ubx/threats";
import { base, placeBase, takeBaseEpoch } from "./epochs/base";
import { forgetEpochs, lastEpochTime, takeEpoch } from "./epochs/epoch";
import { writeStart } from "./epochs/request";
import { addEphemeris, forgetNavigation, markUnheard } from "./navigation/navigation";
import { noteRanges } from "./output/age";
import { ask, decide, diluteReport, isGuardValid, startGuard, writeReport } from "./output/guard";
import { forgetMisfit } from "./output/misfit";
import { forgetAlerts } from "./output/recovery";
import { forgetTime } from "./output/timeline";
import { judge, voidVerdict } from "./output/verdict";
import { areValid, hasKnownChoices } from "./validate";

let isStarted = false;
let awaitsResult = false;
/** In this piece of the input. More may have come while the monitor worked. */
let hasAsked = false;
let isPieceHeard = false;

function start(): Event {
  awaitsResult = hasAsked = isPieceHeard = false;
  startGuard();
  bytesOf(verdict).clear(VERDICT_BYTES);
  voidVerdict(verdict);
  isStarted = areValid(settings, exceptions()) && isGuardValid(guard, settings.convention);
  if (!isStarted) return Event.Refused;
  bytesOf(drops).clear(DROPS_BYTES);
  startStreams();
  if (rover.showsFrames) startCable();
  forgetNavigation();
  forgetIonosphere(ionosphere);
  forgetEpochs();
  forgetAlerts();
  forgetTime();
  forgetMisfit();
  return Event.Done;
}

/** False for an epoch that cannot be used. */
function beginRequest(): bool {
  const isSound = isTime(epoch.time) && epoch.count <= MAX_OBSERVATIONS;
  awaitsResult = false;
  if (isSound) {
    noteRanges(epoch);
    markUnheard(epoch);
    takeEpoch(epoch, verdict, request);
    bytesOf(verdict.reception).copy(bytesOf(epoch.reception), RECEPTION_BYTES);
  } else bytesOf(verdict).clear(VERDICT_BYTES);
  voidVerdict(verdict);
  return isSound;
}

function completeRequest(isLate: bool): Event {
  ask(fix, isLate, request);
  writeStart(searchStart, request);
  awaitsResult = hasAsked = true;
  return Event.Request;
}

function addEpoch(): Event {
  if (!beginRequest()) return Event.Refused;
  if (guard.position == Position.Receiver) dropUnlessPaired();
  return completeRequest(false);
}

function takeEphemeris(): bool {
  // A correction belongs to one record.
  base.isOutdated = true;
  return addEphemeris(ephemeris, lastEpochTime());
}

/** The position in the settings comes before the one that the base's stream has stated. */
function addBaseEpoch(): bool {
  if (!isTime(baseEpoch.time) || baseEpoch.count > MAX_BASE_OBSERVATIONS) return false;
  const stated = baseStream.decoding;
  if (settings.baseEcefM(0) != 0 || settings.baseEcefM(1) != 0 || settings.baseEcefM(2) != 0) {
    placeBase(settings.baseEcefM(0), settings.baseEcefM(1), settings.baseEcefM(2));
  } else placeBase(stated.stationEcefM(0), stated.stationEcefM(1), stated.stationEcefM(2));
  takeBaseEpoch(baseEpoch);
  return true;
}

/** RTCM carries no week, and a base's is the rover's: always, so that a wrong one does not outlast the rover's. */
function feedBase(): Event {
  baseStream.approximateTime = lastEpochTime() > 0 ? lastEpochTime() : settings.approximateTime;
  baseStream.rtcmTime = 0;
  const unsent = baseStream.showsFrames ? resume() : Event.Drained;
  if (unsent != Event.Drained) return unsent;
  if (baseStream.showsFrames && !isPieceHeard) {
    hearAutopilot(bytesOf(input).from(INPUT_HEAD_BYTES), min(input.count, MAX_INPUT_BYTES), baseStream);
  }
  isPieceHeard = true;
  for (let event = decode(baseStream); event != Event.Drained; event = decode(baseStream)) {
    if (event == Event.Epoch) addBaseEpoch();
    if (event == Event.Frame && takeAutopilotFrame(baseStream) != Event.Drained) return Event.ToReceiver;
  }
  isPieceHeard = false;
  return Event.Drained;
}

function decodeNext(): Event {
  rover.approximateTime = settings.approximateTime;
  return decodePaired();
}

/** Each pass takes at least a frame of the input. RTCM's measurements are lost while the week is not known. */
function feed(): Event {
  const unsent = rover.showsFrames ? resume() : Event.Drained;
  if (unsent != Event.Drained) return unsent;
  for (let event = decodeNext(); event != Event.Drained; event = decodeNext()) {
    if (event == Event.Frame && takeReceiverFrame(rover.ubx) != Event.Drained) return Event.ToAutopilot;
    if (event == Event.Ephemeris) takeEphemeris();
    if (event == Event.Fix) addThreats(decoding.reception, verdict.reception);
    const isWhole = event == Event.Epoch && beginRequest() && guard.position != Position.Receiver;
    if (isWhole || event == Event.Fix) return completeRequest(rover.cameLate);
  }
  const isCaughtUp = input.count < MAX_INPUT_BYTES && !hasAsked;
  hasAsked = false;
  return rover.showsFrames ? takeTurn(rover, isCaughtUp) : Event.Drained;
}

function takeResult(): Event {
  output.count = 0;
  if (!awaitsResult) return Event.Refused;
  awaitsResult = false;
  judge(result, verdict);
  if (guard.output == OutputFormat.None) return Event.Done;
  decide(request, result, verdict, report);
  if (rover.showsFrames) takeVerdict(report);
  else guard.cable.cause = report.cause;
  writeReport(report);
  return Event.Done;
}

export function perform(operation: Operation): Event {
  if (operation == Operation.Start) return start();
  if (!isStarted || !hasKnownChoices(settings)) return Event.Refused;
  switch (operation) {
    case Operation.Feed:
      return feed();
    case Operation.AddEphemeris:
      return takeEphemeris() ? Event.Done : Event.Refused;
    case Operation.AddIonosphere:
      return vetIonosphere(ionosphere) ? Event.Done : Event.Refused;
    case Operation.AddEpoch:
      return addEpoch();
    case Operation.AddBaseEpoch:
      return addBaseEpoch() ? Event.Done : Event.Refused;
    case Operation.FeedBase:
      return feedBase();
    case Operation.Judge:
      return takeResult();
    case Operation.Decode:
      return decodeNext();
    case Operation.Dilute:
      diluteReport(request, report);
      return Event.Done;
    case Operation.Write:
      return writeReport(report) ? Event.Done : Event.Refused;
  }
  return Event.Refused;
}
