/** The epochs of a study. */
import { SECONDS_PER_DAY, type GpsSeconds } from "../gnss/time.js";
import { InputError } from "../input/errors.js";
import type { Interval } from "./group.js";
import type { Origin } from "./origin.js";
import type { Scenario } from "./scenario.js";

/** It ends a step after its last epoch. */
export interface Schedule extends Interval {
  stepS: number;
  epochs: number;
}

const DEFAULT_STEP_S = 300;
/** A flight may be over in minutes. */
const DEFAULT_ROUTE_STEP_S = 10;
/** A year by the second fits. */
const MAX_EPOCHS = 32_000_000;
/** So that 0.3 s in steps of 0.1 s is three epochs. */
const EPOCH_ROUNDING = 1e-9;

/** The epochs are the start and every step after it that is before the end. A route's include its arrival. */
export function scheduleOf(scenario: Scenario, defaultStart: GpsSeconds, { file, warn }: Origin): Schedule {
  const [departure, arrival] = [scenario.route?.[0].time, scenario.route?.at(-1)?.time];
  const start = scenario.start ?? departure ?? defaultStart;
  const stepS = scenario.step ?? (scenario.route ? DEFAULT_ROUTE_STEP_S : DEFAULT_STEP_S);
  const spanS = scenario.span ?? (arrival === undefined ? SECONDS_PER_DAY : arrival - start + stepS);
  const epochs = Math.max(1, Math.ceil(spanS / stepS - EPOCH_ROUNDING));
  if (epochs > MAX_EPOCHS)
    throw new InputError(file, "step", `gives ${epochs} epochs, and a study takes at most ${MAX_EPOCHS}`);
  const end = start + epochs * stepS;
  if (departure !== undefined && arrival !== undefined) {
    if (start > arrival || end <= departure)
      throw new InputError(file, "route", "lies outside the study's start and span");
    if (start > departure || end < arrival) warn("the study's start and span leave out a part of the route");
  }
  return { start, end, stepS, epochs };
}
