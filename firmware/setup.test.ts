/** The C initialisers against the host's own configuration, and what a slip in using them gives. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { upperSnake } from "../host/abi/schema.js";
import { constellationSettings, rangeSigmas, SUPPORT_PRESETS } from "../host/config/integrity-support.js";
import { failedConditions, PROFILE_NAMES, profileNamed } from "../host/config/profiles.js";
import { standardFor, userModelOf } from "../host/config/standards.js";
import { REASON_NAMES, STATUS_NAMES } from "../host/core/generated.js";
import { loadCore } from "../host/engines/node.js";
import { PAIRS_BY_NAME, SYSTEMS } from "../host/gnss/signals.js";
import { measuredEpoch } from "../host/bench/skies.js";
import { scratchFolder } from "../lab/testing/cli.js";
import { canRun } from "../lab/testing/engines/boards.js";
import { nativeProgram, run } from "../lab/testing/firmware/programs.js";

const folder = scratchFolder();
const core = await loadCore();
const sky = measuredEpoch(24, 5, [...SYSTEMS]);
const BROADCAST_M = 2.4;
const REFLECTION_M2 = 9;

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
  add: "araim_measurement_t *s = araim_add_measurement(&request, &setup, k % ARAIM_SYSTEMS, k + 1);",
  position: "memcpy(s->ecef_m, sky[k], sizeof s->ecef_m);",
  range: "s->pseudorange_m = sky[k][3];",
  broadcast: `if (s->ura_m == ARAIM_BROADCAST) s->ura_m = ${BROADCAST_M};
          if (s->ure_m == ARAIM_BROADCAST) s->ure_m = ${BROADCAST_M};`,
  added: `if (setup.profile.environment.weak_m > 0) s->added_variance_m2 = ${REFLECTION_M2};`,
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
        if (${step.systems} >> k % ARAIM_SYSTEMS & 1) { ${step.add} ${step.position} ${step.range} 
          ${step.broadcast}
          ${step.added}
        }
      }
      ${step.last}
      araim_solve_request(&request, &result);
      printf("%d %d %.17g %.17g %d\\n", result.status, result.reason, result.levels.vpl_m, result.levels.hpl_m,
             araim_is_available(&setup, &result));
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
    .map(([status, reason, vpl, hpl, isAvailable]) => {
      return { status: STATUS_NAMES[status], reason: REASON_NAMES[reason], vpl, hpl, isAvailable: isAvailable === 1 };
    });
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
    const addedVariance = profile === "vehicle" ? REFLECTION_M2 : 0;
    return { id, ecef, pseudorange, addedVariance, ...errors, biasInt: figures.biasInt + pair.uncorrectedBiasM };
  });
  const systems = pairs.map(({ system }) => system);
  const { budget, convention } = profileNamed(profile, { standard });
  const settings = { budget, convention, ...constellationSettings(support, systems) };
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
        { support: "committed", pairs: ["qzssL1L5", "b1iB3i", "l1caL5", "e1E5a"] },
      ].map((choice) => ({ ...usual, standard, ...choice })),
    );
    const cases = choices.map(({ profile, support, pairs, standard = "default" }) => ({
      setup:
        `ARAIM_PROFILE_${profile}, ARAIM_SUPPORT_${support}, {${pairs.map((key) => `ARAIM_PAIR_${upperSnake(key)}`)}},
        ARAIM_STANDARD_${standard.replace(".", "_")}`.toUpperCase(),
      systems: `(${pairs.map((key) => 1 << SYSTEMS.indexOf(PAIRS_BY_NAME[key].system)).join("|")})`,
    }));
    const expected = choices.map((choice) => {
      const result = solvedInNode(choice);
      const profile = profileNamed(choice.profile, {
        standard: standardFor(SUPPORT_PRESETS[choice.support], choice.standard),
      });
      const isAvailable = failedConditions(profile, result).length === 0;
      return { status: "ok", reason: "none", vpl: result.vpl, hpl: result.hpl, isAvailable };
    });
    expect(new Set(expected.map(({ isAvailable }) => isAvailable)).size).toBe(2);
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
      ...{
        kind: "GEOMETRY",
        add: "araim_geometry_t *s = araim_add_geometry(&request, &setup, k % ARAIM_SYSTEMS, k + 1);",
      },
      ...{ position: "s->los[0] = s->los[1] = 0, s->los[2] = 1;", broadcast: "", added: "" },
    };
    const slips = [
      ["pHmiVert", without("profile")],
      ["pHmiVert", { adjust: "setup.standard = (araim_standard_t)7;" }],
      ["pHmiVert", { adjust: "setup.profile = (araim_profile_t){.budgets = {setup.profile.budgets[0]}};" }],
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
      ["addedVariance", { adjust: "setup.profile = (araim_profile_t)ARAIM_PROFILE_VEHICLE;", added: "" }],
      ["dayOfYear", { day: "" }],
      ["frame", { frame: "" }],
      ["troposphere", { troposphere: "" }],
      ["satellitePosition", { position: "" }],
      ["pseudorange", { range: "" }],
      ["hint", { last: "request.has_hint = 1;" }],
      ["constellation", { last: "request.satellite_count++;" }],
      ["constellation", { last: "araim_add_measurement(&request, &setup, (araim_system_t)ARAIM_SYSTEMS, 1);" }],
      ["satelliteCount", { last: "for (int k = 0; k < 70000; k++) araim_add_measurement(&request, &setup, 0, 1);" }],
      ["varAcc", { ...geometry, range: "s->var_int_m2 = 1, s->residual_m = 0;" }],
      ["residual", { ...geometry, range: "s->var_int_m2 = s->var_acc_m2 = 1;" }],
      ["frame", { last: "request.frame = 0;" }],
      ["troposphere", { last: "request.troposphere = 0;" }],
    ];
    const results = await solvedInC("slips", [{}, ...slips.map(([, slip]) => slip)]);
    const verdicts = results.map(({ status, reason }) => `${status} ${reason}`);
    expect(verdicts).toEqual(["ok none", ...slips.map(([reason]) => `invalid ${reason}`)]);
  });

  test("takes no 0 that a struct literal or memset left for a figure, unless it is ARAIM_ZERO", async () => {
    const literalWithout = (field: string) => {
      const FIELDS =
        "constellation number user_model pseudorange_m p_sat bias_int_m ura_m ure_m user_variance_scale added_variance_m2";
      const kept = FIELDS.split(" ").flatMap((name) => (name === field ? [] : `.${name} = s->${name}`));
      return { broadcast: `*s = (araim_measurement_t){${kept}, .ecef_m = {sky[k][0], sky[k][1], sky[k][2]}};` };
    };
    const ownList = (fault: string, more = "request.p_not_monitored = 1e-9;") => ({
      last: `request.faults_given = request.fault_count = 1; request.faults[0] = (araim_fault_t){${fault}}; ${more}`,
    });
    const byHand = (constellation: string) => ({
      last: `static araim_request_t made; made = (araim_request_t){.abi_version = ARAIM_ABI_VERSION, .kind = request.kind,
        .frame = request.frame, .troposphere = request.troposphere, .day_of_year = 100, .budget = request.budget,
        .satellite_count = request.satellite_count, .constellations = {{${constellation}}, {1e-8, 3600, 3600}}};
        memcpy(made.satellites, request.satellites, sizeof made.satellites); request = made;`,
    });
    const DURATIONS = ".duration_sat_s = 3600, .duration_const_s = 3600";
    const cases = [
      ["none", literalWithout("")],
      ["pSat", literalWithout("p_sat")],
      ["biasInt", literalWithout("bias_int_m")],
      ["ura", literalWithout("ura_m")],
      ["userVarianceScale", literalWithout("user_variance_scale")],
      ["addedVariance", literalWithout("added_variance_m2")],
      ["none", { broadcast: "s->p_sat = s->bias_int_m = ARAIM_ZERO;" }],
      ["none", { adjust: "setup.support.systems[1].p_sat = setup.support.systems[1].constellation.p_const = 0;" }],
      ["none", ownList(".prior = 1e-5, .satellites = 1")],
      ["prior", ownList(".satellites = 1")],
      ["pNotMonitored", ownList(".prior = 1e-5, .satellites = 1", "")],
      ["none", byHand(`.p_const = 1e-4, ${DURATIONS}`)],
      ["pConst", byHand(DURATIONS)],
      ["abiVersion", { last: "memset(&request, 0, sizeof request);" }],
    ];
    const results = await solvedInC(
      "zeros",
      cases.map(([, steps]) => steps),
    );
    expect(results.map(({ reason }) => reason)).toEqual(cases.map(([reason]) => reason));
    expect(results.map(({ status }) => status)).toEqual(cases.map(([why]) => (why === "none" ? "ok" : "invalid")));
  });
});
