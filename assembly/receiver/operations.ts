/** The whole flow: bytes to records, records to a request, and the monitor's result to a verdict. */
import { drops, ephemeris, epoch, exceptions, request, result, settings, verdict } from "./abi/blocks";
import { DROPS_BYTES, Event, MAX_OBSERVATIONS, Operation, VERDICT_BYTES } from "./abi/generated";
import { areValid, hasKnownChoices } from "./validate";
import { bytesOf } from "./base/bytes";
import { isTime } from "./base/time";
import { decode, startDecoding } from "./decode/stream";
import { forgetEpochs, takeEpoch } from "./epochs/epoch";
import { lastEpochTime } from "./epochs/smoothing";
import { addEphemeris, forgetNavigation } from "./navigation/navigation";
import { forgetAlerts } from "./output/recovery";
import { judge, voidVerdict } from "./output/verdict";

let isStarted = false;
let awaitsResult = false;

function start(): Event {
  awaitsResult = false;
  bytesOf(verdict).clear(VERDICT_BYTES);
  voidVerdict(verdict);
  isStarted = areValid(settings, exceptions());
  if (!isStarted) return Event.Refused;
  bytesOf(drops).clear(DROPS_BYTES);
  startDecoding();
  forgetNavigation();
  forgetEpochs();
  forgetAlerts();
  return Event.Done;
}

function addEpoch(): Event {
  awaitsResult = isTime(epoch.time) && epoch.count <= MAX_OBSERVATIONS;
  if (awaitsResult) takeEpoch(epoch, verdict, request);
  else bytesOf(verdict).clear(VERDICT_BYTES);
  voidVerdict(verdict);
  return awaitsResult ? Event.Request : Event.Refused;
}

/** Each pass takes at least a frame of the input. An RTCM message is lost while the week is not known. */
function feed(): Event {
  for (let event = decode(); event != Event.Drained; event = decode()) {
    if (event == Event.Ephemeris) addEphemeris(ephemeris, lastEpochTime());
    if (event == Event.Epoch && addEpoch() == Event.Request) return Event.Request;
  }
  return Event.Drained;
}

function takeResult(): Event {
  if (!awaitsResult) return Event.Refused;
  awaitsResult = false;
  judge(result, verdict);
  return Event.Done;
}

export function perform(operation: Operation): Event {
  if (operation == Operation.Start) return start();
  if (!isStarted || !hasKnownChoices(settings)) return Event.Refused;
  switch (operation) {
    case Operation.Feed:
      return feed();
    case Operation.AddEphemeris:
      return addEphemeris(ephemeris, lastEpochTime()) ? Event.Done : Event.Refused;
    case Operation.AddEpoch:
      return addEpoch();
    case Operation.Judge:
      return takeResult();
    case Operation.Decode:
      return decode();
  }
  return Event.Refused;
}
