import { Status } from "../../monitor/abi/generated";
import { SatelliteState, Verdict, VERDICT_BYTES } from "../abi/generated";
import { forgetAlerts, withholds } from "./recovery";

const verdict = changetype<Verdict>(memory.data(VERDICT_BYTES));

/** `excludedPrn` is 0 for none. */
function isWithheld(time: f64, status: Status, excludedPrn: i32 = 0): bool {
  verdict.time = time;
  verdict.count = i32(excludedPrn > 0);
  verdict.satellites(0).prn = excludedPrn;
  verdict.satellites(0).state = SatelliteState.Excluded;
  return withholds(status, verdict);
}

describe("after an alert", () => {
  beforeEach(() => {
    forgetAlerts();
    isWithheld(100, Status.Alert);
  });

  it("a verdict must stand for five seconds", () => {
    for (let time = 101; time <= 107; time++) expect(isWithheld(time, Status.Ok)).toBe(time < 106);
  });

  it("and for two epochs", () => {
    expect(isWithheld(130, Status.Ok)).toBe(true);
    expect(isWithheld(160, Status.Ok)).toBe(false);
  });

  it("another exclusion, or an epoch that is not usable, starts the wait again", () => {
    expect(isWithheld(130, Status.Excluded, 7)).toBe(true);
    expect(isWithheld(160, Status.Excluded, 28)).toBe(true);
    isWithheld(190, Status.Unavailable);
    expect(isWithheld(220, Status.Excluded, 28)).toBe(true);
    expect(isWithheld(250, Status.Excluded, 28)).toBe(false);
  });
});
