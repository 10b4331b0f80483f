import { expectNear } from "../testing/near";
import { SymmetricMatrix } from "./symmetric";
import { SingleVector } from "./views";

describe("Cholesky", () => {
  it("factorises a textbook matrix, and solves with it", () => {
    const matrix = changetype<SymmetricMatrix>(memory.data<f32>([4, 12, 37, -16, -43, 98]));
    expect(matrix.factoriseCholesky(3)).toBe(true);
    const factor: f64[] = [2, 6, 1, -8, 5, 3];
    for (let i = 0; i < factor.length; i++) expectNear(matrix.row(0)[i], factor[i], 1e-12);
    // The matrix times (1, 2, 3).
    const b = changetype<SingleVector>(memory.data<f32>([-20, -43, 192]));
    matrix.solve(b, 3);
    for (let i = 0; i < 3; i++) expectNear(b[i], i + 1, 1e-10);
  });

  it("refuses a matrix that is indefinite or holds a NaN", () => {
    expect(changetype<SymmetricMatrix>(memory.data<f32>([1, 2, 1])).factoriseCholesky(2)).toBe(false);
    expect(changetype<SymmetricMatrix>(memory.data<f32>([1, NaN, 1])).factoriseCholesky(2)).toBe(false);
  });
});
