/** The shipped module beside MAAST and an independent solver, on a folder of vectors. */
import { join } from "node:path";
import { printTable } from "../bench/table.js";
import type { Convention, Core, GeometryRequest } from "../../host/core/index.js";
import { loadCore } from "../../host/engines/node.js";
import { median } from "../reference/numerics.js";
import { readVectors, withAutomaticList, type VectorCase } from "../reference/vectors.js";

type Solve = (request: GeometryRequest) => Record<"vpl" | "hpl" | "emt" | "sigmaAcc" | "monitoredCount", number>;

/** A title, the cases, and the figure to take of each. */
type Measure = [string, VectorCase[], (vector: VectorCase) => number];

/** A result without levels gives NaN, which then shows in the table. */
function solverOf(core: Core, settings: Partial<GeometryRequest>): Solve {
  return (request) => {
    const { vpl, hpl, emt, sigmaAcc, monitoredCount } = core.solve({ ...request, ...settings });
    return { vpl: vpl ?? NaN, hpl: hpl ?? NaN, emt: emt ?? NaN, sigmaAcc: sigmaAcc ?? NaN, monitoredCount };
  };
}

function againstMaast(baseline: Solve, optimal: Solve, add: VectorCase[], exposure: VectorCase[]): Measure[] {
  const best = ({ expected: { maast } }: VectorCase, level: "vpl" | "hpl"): number =>
    Math.min(maast[level], maast[`${level}Adjusted`]);
  const withMargin = add.filter(({ expected, budget }) => expected.maast.sigmaAcc < (budget?.sigmaAccMaxVert ?? 0));
  const gaps = (label: string, vectors: VectorCase[], keys: ("vpl" | "hpl" | "emt" | "sigmaAcc")[]): Measure[] =>
    keys.map((key) => [
      `Baseline \`${key}\` minus MAAST's${label} (m)`,
      vectors,
      (v) => baseline(v)[key] - v.expected.maast[key],
    ]);
  const ownList = (v: VectorCase): ReturnType<Solve> => baseline(withAutomaticList(v));
  return [
    ["Optimal VPL over MAAST's better one", add, (v) => optimal(v).vpl / best(v, "vpl")],
    ["The same, where there is accuracy margin", withMargin, (v) => optimal(v).vpl / best(v, "vpl")],
    ["Optimal HPL over MAAST's better one", add, (v) => optimal(v).hpl / best(v, "hpl")],
    ["The same, where there is accuracy margin", withMargin, (v) => optimal(v).hpl / best(v, "hpl")],
    ...gaps("", add, ["vpl", "hpl", "emt", "sigmaAcc"]),
    ...gaps(", with exposure", exposure, ["vpl", "hpl"]),
    ["Automatic list: baseline VPL over MAAST's", add, (v) => ownList(v).vpl / v.expected.maast.vpl],
    ["The same, with exposure", exposure, (v) => ownList(v).vpl / v.expected.maast.vpl],
    ["Automatic list: baseline HPL over MAAST's", add, (v) => ownList(v).hpl / v.expected.maast.hpl],
    ["The same, with exposure", exposure, (v) => ownList(v).hpl / v.expected.maast.hpl],
    ["Automatic list: modes over MAAST's", add, (v) => ownList(v).monitoredCount / (v.faults?.length ?? 0)],
  ];
}

function againstSolver(baseline: Solve, optimal: Solve, add: VectorCase[], paper: VectorCase[]): Measure[] {
  const allocations = (["equal", "joint"] as const).flatMap((allocation) =>
    Object.entries({ baseline, optimal }).map(([name, solve]): Measure => [
      `\`paper\`, ${name}: \`${allocation}\` VPL over \`integrity\``,
      paper,
      (v) => solve({ ...v, allocation }).vpl / solve(v).vpl,
    ]),
  );
  return [
    ["`add`: optimal VPL over the optimum", add, (v) => optimal(v).vpl / v.expected.vplOptimum],
    ["`add`: optimal HPL over the optimum", add, (v) => optimal(v).hpl / v.expected.hplOptimum],
    ["`paper`: baseline VPL minus the root (m)", paper, (v) => baseline(v).vpl - v.expected.vplBaseline],
    ["`paper`: optimal VPL minus the optimum (m)", paper, (v) => optimal(v).vpl - v.expected.vplOptimum],
    ["`paper`: optimal VPL over the baseline's", paper, (v) => optimal(v).vpl / baseline(v).vpl],
    ...allocations,
  ];
}

function underTight(core: Core, tight: VectorCase[]): Measure[] {
  const solve = solverOf(core, {});
  const excluding = (convention: Convention): Solve => solverOf(core, { convention, exclusion: true });
  const both = (title: string, measure: (vector: VectorCase, level: "vpl" | "hpl") => number): Measure[] =>
    (["vpl", "hpl"] as const).map((level) => [`${level.toUpperCase()} ${title}`, tight, (v) => measure(v, level)]);
  const own = (v: VectorCase, level: "vpl" | "hpl"): number => core.solve(v).own?.[level] ?? NaN;
  return [
    ...both("over MAAST's better one", (v, level) => solve(v)[level] / v.expected[`${level}Maast`]),
    ...both("over the independent solver's for `add`", (v, level) => solve(v)[level] / v.expected[`${level}Add`]),
    ...both(
      "over our own for `add`, both with exclusion",
      (v, level) => excluding("tight")(v)[level] / excluding("add")(v)[level],
    ),
    ...both("over the independent solver's for `tight`", (v, level) => solve(v)[level] / v.expected[`${level}Tight`]),
    ...both(
      "of the caller's own position, minus the exact one (m)",
      (v, level) => own(v, level) - v.expected[level === "vpl" ? "ownVpl" : "ownHpl"],
    ),
  ];
}

function printMeasures(title: string, measures: Measure[]): Promise<void> {
  const rows = measures.map(([name, vectors, measure]) => {
    const values = vectors.map(measure);
    const figures = [Math.min(...values), median(values), Math.max(...values)];
    return [name, String(values.length), ...figures.map((figure) => figure.toFixed(4).replace(/^-(0\.0+)$/, "$1"))];
  });
  return printTable([[title, "Cases", "Least", "Median", "Most"], ...rows]);
}

export async function reportComparison(folder: string): Promise<void> {
  const read = (name: string): Promise<VectorCase[]> => readVectors(join(folder, `${name}.jsonl`));
  const [paper, add, exposure, tight] = await Promise.all(["paper", "add", "add-exposure", "tight"].map(read));
  const core = await loadCore();
  const baseline = solverOf(core, { estimator: "baseline" });
  const optimal = solverOf(core, { estimator: "optimal" });
  await printMeasures("Against MAAST", againstMaast(baseline, optimal, add, exposure));
  await printMeasures("With `tight`", underTight(core, tight));
  await printMeasures("Against the independent solver", againstSolver(baseline, optimal, add, paper));
}
