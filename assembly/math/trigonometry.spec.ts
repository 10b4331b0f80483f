import { Angle, arcTangent, roughSin } from "./trigonometry";

const angle = changetype<Angle>(memory.data(offsetof<Angle>()));

describe("an angle", () => {
  it("has the standard library's sine and cosine, in every quadrant and after many turns", () => {
    let worst = 0.0;
    for (let step = -4000; step <= 4000; step++) {
      const radians = 1e-5 * step * step * step;
      angle.set(radians);
      worst = max(worst, max(abs(angle.sin - Math.sin(radians)), abs(angle.cos - Math.cos(radians))));
    }
    expect(worst).toBeLessThan(2e-15);
  });

  it("is found again from a point, as the standard library finds it", () => {
    let worst = 0.0;
    for (let step = -3200; step <= 3200; step++) {
      const y = 7 * Math.sin((step * Math.PI) / 3200);
      const x = 7 * Math.cos((step * Math.PI) / 3200);
      worst = max(worst, abs(arcTangent(y, x) - Math.atan2(y, x)));
    }
    expect(worst).toBeLessThan(1e-15);
    expect(arcTangent(1, 0)).toBe(Math.PI / 2);
    expect(arcTangent(0, -1)).toBe(Math.PI);
  });

  it("turns by another", () => {
    angle.set(0.3);
    angle.turn(Math.sin(2), Math.cos(2));
    expect(abs(angle.sin - Math.sin(2.3)) + abs(angle.cos - Math.cos(2.3))).toBeLessThan(1e-15);
  });

  it("takes a nudge of 1e-4 to within 2e-13", () => {
    angle.set(0.3);
    angle.nudge(1e-4);
    expect(Math.hypot(angle.sin - Math.sin(0.3001), angle.cos - Math.cos(0.3001))).toBeLessThan(2e-13);
  });

  it("has a rough sine in single precision", () => {
    let worst = 0.0;
    for (let radians: f32 = -62; radians < 62; radians += 0.01) {
      worst = max(worst, abs(roughSin(radians) - Math.sin(radians)));
    }
    expect(worst).toBeLessThan(1e-5);
  });
});
