/** The C initialisers against the host's own configuration, and what a slip in using them gives. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { upperSnake } from "../host/abi/schema.js";
import { constellationSettings, rangeSigmas, SUPPORT_PRESETS } from "../host/config/integrity-support.js";
import { PROFILE_NAMES, profileNamed } from "../host/config/profiles.js";
import { standardFor } from "../host/config/standards.js";
import { userModelOf } from "../host/config/user-model.js";
import { REASON_NAMES, STATUS_NAMES } from "../host/core/generated.js";
import { loadCore } from "../host/engines/node.js";
import { PAIRS_BY_NAME, SYSTEMS } from "../host/gnss/signals.js";
import { measuredEpoch } from "../lab/bench/skies.js";
import { scratchFolder } from "../lab/testing/cli.js";
import { canRun } from "../lab/testing/engines/boards.js";
import { nativeProgram, run } from "../lab/testing/firmware/programs.js";

const folder = scratchFolder();
const core = await loadCore();
const sky = measuredEpoch(24, 5, [...SYSTEMS]);
const BROADCAST_M = 2.4;

/** The steps of an epoch, as C. A case replaces some of them. */
const STEPS = {
  setup:
    ".profile = ARAIM_PROFILE_LPV200, .support = ARAIM_SUPPORT_STUDY, .pairs = {ARAIM_PAIR_L1CA_L5, ARAIM_PAIR_E1_E5A}",
  adjust: "",
  systems: "3",
  kind: "MEASUREMENTS",
  day: `request.day_of_year = ${sky.dayOfYear};`,
  frame: "request.frame = ARAIM_FRAME_TRANSMISSION;",
  troposphere: "request.troposphere = ARAIM_TROPOSPHERE_INCLUDED;",
  add: "araim_measurement_t *s = araim_add_measurement(&request, &setup, k % 3, k + 1);",
  position: "memcpy(s->ecef_m, sky[k], sizeof s->ecef_m);",
  range: "s->pseudorange_m = sky[k][3];",
  broadcast: `if (s->ura_m == ARAIM_BROADCAST) s->ura_m = s->ure_m = ${BROADCAST_M};`,
  last: "",
};

async function solvedInC(name: string, cases: Partial<typeof STEPS>[]) {
  const blocks = cases
    .map((given) => ({ ...STEPS, ...given }))
    .map(
      (step) => `{
      araim_setup_t setup = {${step.setup}}; ${step.adjust}
      araim_begin_epoch(&request, &setup, ARAIM_KIND_${step.kind}); ${step.day} ${step.frame} ${step.troposphere}
      for (int k = 0; k < ${sky.satellites.length}; k++) {
        if (${step.systems} >> k % 3 & 1) { ${step.add} ${step.position} ${step.range} ${step.broadcast} }
      }
      ${step.last}
      araim_solve_request(&request, &result);
      printf("%d %d %.17g %.17g\\n", result.status, result.reason, result.levels.vpl_m, result.levels.hpl_m);
    }`,
    );
  const rows = sky.satellites.map(({ ecef, pseudorange }) => `{${[...ecef, pseudorange]}}`);
  const source = join(folder, `${name}.c`);
  writeFileSync(
    source,
    `#include <stdio.h>\n#include <string.h>\n#include "araim.h"
     static const double sky[][4] = {${rows}}; static araim_request_t request; static araim_result_t result;
     int main(void) { araim_init(); ${blocks.join("\n")} }`,
  );
  const lines = run(await nativeProgram(source, folder), [])
    .trim()
    .split("\n");
  return lines
    .map((line) => line.split(" ").map(Number))
    .map(([status, reason, vpl, hpl]) => ({ status: STATUS_NAMES[status], reason: REASON_NAMES[reason], vpl, hpl }));
}

function solvedInNode({ profile, support: name, pairs: keys, standard: asked }) {
  const support = SUPPORT_PRESETS[name];
  const standard = standardFor(support, asked);
  const pairs = keys.map((key) => PAIRS_BY_NAME[key]);
  const satellites = sky.satellites.flatMap(({ id, ecef, pseudorange }) => {
    const pair = pairs.find(({ system }) => system === id[0]);
    if (!pair) return [];
    const figures = support.constellations[id[0]];
    const errors = { ...rangeSigmas(figures, BROADCAST_M), ...userModelOf(pair, standard), pSat: figures.pSat };
    return { id, ecef, pseudorange, ...errors, biasInt: figures.biasInt + pair.uncorrectedBiasM };
  });
  const systems = pairs.map(({ system }) => system);
  const settings = { budget: profileNamed(profile, { standard }).budget, ...constellationSettings(support, systems) };
  return core.solve({ kind: "measurements", dayOfYear: sky.dayOfYear, satellites, ...settings });
}

describe.runIf(canRun("native"))("a setup in C", () => {
  test("gives the host's levels, for every profile, support data, pair and standard", async () => {
    const usual = { profile: "lpv200", support: "study", pairs: ["l1caL5", "e1E5a"] };
    const choices = [undefined, "add3", "add4.2"].flatMap((standard) =>
      [
        ...PROFILE_NAMES.map((profile) => ({ profile })),
        ...Object.keys(SUPPORT_PRESETS).map((support) => ({ support })),
        { support: "paper", pairs: ["l1caL5"] },
        { pairs: ["l1pL2p", "e1E5b"] },
        { pairs: ["l1caL2p", "e1E5a", "b1iB3i"] },
        { pairs: ["b1iB2i", "l1caL2c", "e1E5a"] },
      ].map((choice) => ({ ...usual, standard, ...choice })),
    );
    const cases = choices.map(({ profile, support, pairs, standard = "default" }) => ({
      setup:
        `ARAIM_PROFILE_${profile}, ARAIM_SUPPORT_${support}, {${pairs.map((key) => `ARAIM_PAIR_${upperSnake(key)}`)}},
        ARAIM_STANDARD_${standard.replace(".", "_")}`.toUpperCase(),
      systems: `(${pairs.map((key) => 1 << SYSTEMS.indexOf(PAIRS_BY_NAME[key].system)).join("|")})`,
    }));
    const expected = choices.map(solvedInNode).map(({ vpl, hpl }) => ({ status: "ok", reason: "none", vpl, hpl }));
    expect(await solvedInC("presets", cases)).toEqual(expected);
  });

  test("gives invalid for whatever was left unset", async () => {
    const without = (part: string) => ({
      setup: STEPS.setup.replace(new RegExp(`\\.${part} = (\\w+|\\{.*\\}),?`), ""),
    });
    const FIGURES = {
      ...{ ura_m: "ura", ure_m: "ure", bias_int_m: "biasInt", bias_acc_m: "biasAcc", p_sat: "pSat" },
      ...{ "constellation.p_const": "pConst", "constellation.duration_sat_s": "durationSatS" },
    };
    const ownSupportWithout = (field: string) => ({
      adjust: `araim_system_support_t *galileo = &setup.support.systems[1], unset = ARAIM_SYSTEM_SUPPORT_UNSET;
        galileo->${field} = unset.${field};`,
    });
    const geometry = {
      ...{ kind: "GEOMETRY", add: "araim_geometry_t *s = araim_add_geometry(&request, &setup, k % 3, k + 1);" },
      ...{ position: "s->los[0] = s->los[1] = 0, s->los[2] = 1;", broadcast: "" },
    };
    const slips = [
      ["pHmiVert", without("profile")],
      ["pHmiVert", { adjust: "setup.standard = (araim_standard_t)7;" }],
      ["pHmiVert", { adjust: "setup.profile = (araim_profile_t){.budgets = {ARAIM_DEFAULT_BUDGET}};" }],
      ["pHmiVert", without("support")],
      [
        "pSat",
        { adjust: "setup.support.systems[1] = (araim_system_support_t){.ura_m = 1, .constellation = {0, 1, 1}};" },
      ],
      ...Object.entries(FIGURES).map(([field, reason]) => [reason, ownSupportWithout(field)]),
      ["userModel", without("pairs")],
      ["userModel", { systems: "7" }],
      ["userModel", { adjust: "setup.pairs[2] = (araim_pair_t)ARAIM_PAIR_L1P_L2P;" }],
      ["pSat", { adjust: "setup.support = (araim_support_t)ARAIM_SUPPORT_ICAO;", systems: "7" }],
      ["ura", { adjust: "setup.support = (araim_support_t)ARAIM_SUPPORT_ICAO;", broadcast: "" }],
      ["dayOfYear", { day: "" }],
      ["frame", { frame: "" }],
      ["troposphere", { troposphere: "" }],
      ["satellitePosition", { position: "" }],
      ["pseudorange", { range: "" }],
      ["hint", { last: "request.has_hint = 1;" }],
      ["constellation", { last: "request.satellite_count++;" }],
      ["constellation", { last: "araim_add_measurement(&request, &setup, (araim_system_t)3, 1);" }],
      ["satelliteCount", { last: "for (int k = 0; k < 70000; k++) araim_add_measurement(&request, &setup, 0, 1);" }],
      ["varAcc", { ...geometry, range: "s->var_int_m2 = 1, s->residual_m = 0;" }],
      ["residual", { ...geometry, range: "s->var_int_m2 = s->var_acc_m2 = 1;" }],
    ];
    const results = await solvedInC("slips", [{}, ...slips.map(([, slip]) => slip)]);
    const verdicts = results.map(({ status, reason }) => `${status} ${reason}`);
    expect(verdicts).toEqual(["ok none", ...slips.map(([reason]) => `invalid ${reason}`)]);
  });
});
