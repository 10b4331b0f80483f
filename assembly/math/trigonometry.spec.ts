import { Angle } from "./trigonometry";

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

  it("turns by another", () => {
    angle.set(0.3);
    angle.turn(Math.sin(2), Math.cos(2));
    expect(abs(angle.sin - Math.sin(2.3)) + abs(angle.cos - Math.cos(2.3))).toBeLessThan(1e-15);
  });
});
