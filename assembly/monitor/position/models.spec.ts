import { UserModel } from "../abi/generated";
import { expectNear } from "../../testing/near";
import { ionosphereVarianceM2, userVarianceM2 } from "./error-models";
import { Place } from "./geodesy";
import { obliquity, zenithDelayM } from "./troposphere";

const receiver = changetype<Place>(memory.data(offsetof<Place>()));

describe("geodesy", () => {
  it("inverts the closed form from the poles to orbit", () => {
    const e2 = 6.69437999014e-3;
    for (let latitudeDeg = -90.0; latitudeDeg <= 90; latitudeDeg += 15) {
      for (let heightM = -400.0; heightM < 1e6; heightM += 249_000) {
        const sin = Math.sin((latitudeDeg * Math.PI) / 180);
        const normalM = 6378137 / Math.sqrt(1 - e2 * sin * sin);
        const fromAxisM = (normalM + heightM) * Math.cos((latitudeDeg * Math.PI) / 180);
        receiver.moveTo(fromAxisM * 0.6, fromAxisM * -0.8, (normalM * (1 - e2) + heightM) * sin);
        expectNear(receiver.latitudeDeg, latitudeDeg, 1e-9, "latitude");
        expectNear(receiver.heightM, heightM, 1e-4, "height");
      }
    }
  });

  it("moves along the local axes", () => {
    receiver.moveTo(0, 6378137, 0);
    receiver.moveFrom(receiver, 1, 2, 3);
    expectNear(receiver.xM, -1, 1e-9);
    expectNear(receiver.yM, 6378140, 1e-9);
    expectNear(receiver.zM, 2, 1e-9);
  });

  it("stays finite at the Earth's centre", () => {
    receiver.moveTo(0, 0, 0);
    expect(isFinite(receiver.latitudeDeg + receiver.longitudeDeg + receiver.heightM)).toBe(true);
  });
});

describe("the troposphere", () => {
  it("has the delay that DO-229's constants give in the tropics, in any season", () => {
    // 2.3070 m dry and 0.2745 m wet.
    expectNear(zenithDelayM(10, 0, 28), 2.5815, 1e-3);
    expectNear(zenithDelayM(-10, 0, 200), 2.5815, 1e-3);
  });

  it("has opposite seasons in the two hemispheres, and more delay in summer", () => {
    expectNear(zenithDelayM(50, 100, 28), zenithDelayM(-50, 100, 211), 1e-12);
    expect(zenithDelayM(50, 100, 211)).toBeGreaterThan(zenithDelayM(50, 100, 28));
  });

  it("vanishes in space", () => {
    expect(zenithDelayM(45, 400e3, 100)).toBe(0);
  });

  it("is about ten times longer at 5 degrees", () => {
    expectNear(obliquity(1, 90), 1, 1e-9);
    expectNear(obliquity(0.0871557427, 5), 10.218, 1e-3);
  });
});

describe("the user error models", () => {
  it("interpolates Galileo's table", () => {
    expectNear(sqrt(userVarianceM2(UserModel.Galileo, 5)), 0.4529, 1e-12);
    expectNear(sqrt(userVarianceM2(UserModel.Galileo, 12.5)), 0.3308, 1e-12);
    expectNear(sqrt(userVarianceM2(UserModel.Galileo, 90)), 0.2277, 1e-12);
  });

  it("follows ADD v4.2 for a whole combination", () => {
    // Noise 0.4 m and multipath 0.487152 m; the ionosphere 0.105527 m.
    expectNear(userVarianceM2(UserModel.DualFrequency, 14), 0.397317, 1e-5);
    expectNear(sqrt(ionosphereVarianceM2(UserModel.DualFrequency, 14)), 0.105527, 1e-6);
    expect(ionosphereVarianceM2(UserModel.Airborne, 14)).toBe(0);
  });

  it("follows the airborne model", () => {
    // Multipath 0.324976 m and noise 0.250938 m.
    expectNear(userVarianceM2(UserModel.Airborne, 10), 0.168579, 1e-5);
  });
});
