/** Which kind of range an epoch takes: the one whose model promises the lowest level. It weighs the ranges that tracking has left, and never looks at one. */
import { UserModel } from "../../monitor/abi/generated";
import { userVarianceM2 } from "../../monitor/position/error-models";
import { RangeKind, Settings, SignalChoice, SYSTEMS } from "../abi/generated";
import { bit, bytesOf } from "../base/bytes";
import { normals, Normals, offsetM, Rows, subset } from "./normals";
import { Range } from "./range";

/** Roughly the sigmas that a level has: with no fault; of a fault's test; and of the subset that the fault leaves. */
const FAULT_FREE_SIGMAS: f32 = 5.5;
const THRESHOLD_SIGMAS: f32 = 5;
const SUBSET_SIGMAS: f32 = 3.3;
const TWO_FAULTS_SHARE: f32 = 0.6;

/** A bit for each RangeKind that needs no base. */
export function standaloneKinds(settings: Settings): i32 {
  if (settings.signals == SignalChoice.L1) return bit(RangeKind.Single);
  const mayBeSingle = settings.signals == SignalChoice.Auto && settings.takesOneFrequency != 0;
  return bit(RangeKind.Pair) | (mayBeSingle ? bit(RangeKind.Single) : 0);
}

/** Of a range that has been weighed, near enough: without the monitor's troposphere. */
export function varianceM2(range: Range): f32 {
  const noiseM2 =
    range.noiseModel == UserModel.None ? 0 : range.noiseScale * userVarianceM2(range.noiseModel, range.elevationDeg);
  return <f32>(range.orbitIntM * range.orbitIntM + noiseM2 + range.addedM2);
}

function levelUnderFaultM(subset: Normals, allInViewM2: f32): f32 {
  const subsetM2 = subset.solve(offsetM);
  return THRESHOLD_SIGMAS * sqrt(max<f32>(subsetM2 - allInViewM2, 0)) + SUBSET_SIGMAS * sqrt(subsetM2);
}

/** About what level the rows would give, in three dimensions; infinity where a likely fault leaves no position. */
export function roughLevelM(settings: Settings, rows: Rows): f32 {
  rows.centre();
  rows.sum(0, normals);
  const allInViewM2 = normals.solve(offsetM);
  if (allInViewM2 == Infinity) return Infinity;
  let levelM = FAULT_FREE_SIGMAS * sqrt(allInViewM2);
  let fallible = 0;
  for (let system = 0; system < SYSTEMS; system++) {
    if (rows.mean(system).weight > 0 && settings.constellations(system).pConst > settings.budget.pThres)
      fallible |= bit(system);
  }
  for (let faulty = fallible; faulty != 0; faulty = (faulty - 1) & fallible) {
    if (popcnt(faulty) > 2) continue;
    rows.sum(faulty, subset);
    const underFaultM = levelUnderFaultM(subset, allInViewM2);
    // Two at once are about as likely as the budget allows: they count for less, and may go unmonitored.
    if (popcnt(faulty) == 1) levelM = max(levelM, underFaultM);
    else if (underFaultM < Infinity) levelM = max(levelM, TWO_FAULTS_SHARE * underFaultM);
  }
  for (let index = 0; index < rows.count; index++) {
    const row = rows.at(index);
    const othersWeight = rows.mean(row.system).weight - row.weight;
    if (!(othersWeight > 0)) continue;
    bytesOf(subset).copy(bytesOf(normals), offsetof<Normals>());
    subset.add(row, -row.weight * (1 + row.weight / othersWeight));
    levelM = max(levelM, levelUnderFaultM(subset, allInViewM2));
  }
  return levelM;
}
