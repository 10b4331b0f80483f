/** The shipped module beside MAAST and an independent solver, on a folder of vectors. */
import type { GeometryRequest } from "../../host/core/index.js";
import { loadCore } from "../../host/engines/node.js";
import { printTable } from "../bench/table.js";
import { median } from "../reference/numerics.js";
import { readVectorSet, withAutomaticList, type VectorCase } from "../reference/vectors.js";

type Figure = "vpl" | "hpl" | "emt" | "sigmaAcc";

function row(title: string, vectors: VectorCase[], measure: (vector: VectorCase) => number): string[] {
  const values = vectors.map(measure);
  const figures = [Math.min(...values), median(values), Math.max(...values)];
  return [title, String(values.length), ...figures.map((figure) => figure.toFixed(3).replace(/^-(0\.0+)$/, "$1"))];
}

function bothLevels(
  title: string,
  vectors: VectorCase[],
  measure: (vector: VectorCase, level: "vpl" | "hpl") => number,
): string[][] {
  return (["vpl", "hpl"] as const).map((level) =>
    row(`${level.toUpperCase()}, ${title}`, vectors, (v) => measure(v, level)),
  );
}

export async function reportComparison(folder: string): Promise<void> {
  const { paper, add, exposure, tight } = await readVectorSet(folder);
  const core = await loadCore();
  // A result without levels gives NaN, which then shows in the table.
  const optimal = (request: GeometryRequest, figure: Figure): number =>
    core.solve({ ...request, estimator: "optimal" })[figure] ?? NaN;
  const baseline = (request: GeometryRequest, figure: Figure): number =>
    core.solve({ ...request, estimator: "baseline" })[figure] ?? NaN;
  const gap = (v: VectorCase, figure: Figure): number => baseline(v, figure) - v.expected.maast[figure];
  const maastsBetter = ({ expected: { maast } }: VectorCase, level: "vpl" | "hpl"): number =>
    Math.min(maast[level], maast[`${level}Adjusted`]);
  const ownGap = (v: VectorCase, level: "vpl" | "hpl"): number =>
    (core.solve(v).own?.[level] ?? NaN) - v.expected[level === "vpl" ? "ownVpl" : "ownHpl"];
  const everyAdd = [...add, ...exposure];
  await printTable([
    ["Against MAAST", "Cases", "Least", "Median", "Most"],
    ...bothLevels("`baseline`: difference (m)", everyAdd, gap),
    ...(["emt", "sigmaAcc"] as const).map((key) => row(`\`${key}\`: difference (m)`, add, (v) => gap(v, key))),
    ...bothLevels(
      "`baseline`, automatic list: ratio",
      everyAdd,
      (v, level) => baseline(withAutomaticList(v), level) / v.expected.maast[level],
    ),
    ...bothLevels("`optimal`: ratio", add, (v, level) => optimal(v, level) / maastsBetter(v, level)),
    ...bothLevels("`optimal`, `tight`: ratio", tight, (v, level) => optimal(v, level) / v.expected[`${level}Maast`]),
  ]);
  await printTable([
    ["Against the independent solver", "Cases", "Least", "Median", "Most"],
    row("VPL, `paper`, `baseline`: difference (m)", paper, (v) => baseline(v, "vpl") - v.expected.vplBaseline),
    row("VPL, `paper`, `optimal`: difference (m)", paper, (v) => optimal(v, "vpl") - v.expected.vplOptimum),
    ...bothLevels("`add`, `optimal`: ratio", add, (v, level) => optimal(v, level) / v.expected[`${level}Optimum`]),
    ...bothLevels("`tight`, `optimal`: ratio", tight, (v, level) => optimal(v, level) / v.expected[`${level}Tight`]),
    ...bothLevels("own position: difference (m)", tight, ownGap),
  ]);
}
