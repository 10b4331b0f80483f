// @module-tag long
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { REQUEST_LAYOUT, RESULT_LAYOUT, VERSION } from "../host/core/generated.js";
import { packBlock } from "../host/core/packed.js";
import { libraryOf } from "../host/engines/board/images.js";
import { openBoardEngine } from "../host/engines/board/open.js";
import { TARGETS } from "../host/engines/board/targets.js";
import { loadCore } from "../host/engines/node.js";
import { packageFile } from "../host/package/files.js";
import { deepEpochs } from "../lab/bench/costliest.js";
import { hasTool } from "../lab/testing/availability.js";
import { scratchFolder } from "../lab/testing/cli.js";
import { fixtureVectors } from "../lab/testing/core/vector-sets.js";
import { canRun, imageOf, THOROUGH } from "../lab/testing/engines/boards.js";
import { run, STRICT } from "../lab/testing/firmware/programs.js";

const folder = scratchFolder();
const dist = join(folder, "araim");
const core = await loadCore();
const DUMP = packageFile("lab/testing/firmware/dump_blocks.c");
const DUMPING = [DUMP, "-Wl,--wrap=araim_solve_request"];
const M7 = ["-mthumb", "-mcpu=cortex-m7", "-mfpu=fpv5-d16", "-mfloat-abi=hard"];
const M4 = ["-mthumb", "-mcpu=cortex-m4", "-mfpu=fpv4-sp-d16", "-mfloat-abi=hard"];

beforeAll(() => {
  run("npm", ["run", "--silent", "build:dist"], packageFile("."));
  cpSync(packageFile("build/dist"), dist, { recursive: true });
});

function expectNodesBytes(program: string) {
  const { status, stderr } = spawnSync(program);
  expect([status, stderr.length]).toEqual([0, REQUEST_LAYOUT.bytes + RESULT_LAYOUT.bytes]);
  const result = packBlock(stderr.subarray(REQUEST_LAYOUT.bytes), RESULT_LAYOUT);
  expect(result).toEqual(core.exchange(packBlock(stderr, REQUEST_LAYOUT)));
}

describe.runIf(canRun("native"))("from the bundle alone, the example gets Node's bytes", () => {
  const program = join(folder, "example");

  test("by cc, with no flags, and has no front end", () => {
    run("cc", ["measurements.c", "araim.c", ...DUMPING, "-I.", "-lm", "-o", program], dist);
    expectNodesBytes(program);
    expect(run("nm", [program])).not.toMatch(/receiver|araim_error_text/);
  });

  test("and a library of another version, or a header, does not link, and the error names the version", () => {
    const header = readFileSync(join(dist, "araim.h"), "utf8");
    mkdirSync(join(folder, "other"));
    writeFileSync(
      join(folder, "other/araim.h"),
      header.replace(/(_of_version_)\w+/gi, (_, start) => `${start}9_1_0`),
    );
    cpSync(join(dist, "measurements.c"), join(folder, "other/measurements.c"));
    const build = (...sources: string[]) => run("cc", [...sources, "-lm", "-o", program], folder);
    expect(() => build("other/measurements.c", "araim/araim.c")).toThrow(/araim_init_of_version_9_1_0/);
    cpSync(join(dist, "araim.c"), join(folder, "other/araim.c"));
    expect(() => build("other/measurements.c", "other/araim.c")).toThrow(`araim.c is of version ${VERSION}`);
  });

  // On most processors -march=native brings fused multiply-adds.
  const compilers = [
    ["clang", "-std=c99", "-O0", "-DARAIM_WITH_RECEIVER=1"],
    ["g++", "-xc++", "-std=c++11", "-O0", "-DARAIM_WITH_RECEIVER=1"],
    ["clang", "-O2", "-march=native"],
    ["gcc", "-O3", "-march=native"],
    ["clang++", "-xc++", "-std=c++20", "-O1"],
  ];
  for (const [compiler, ...flags] of THOROUGH ? compilers : []) {
    test.runIf(hasTool(compiler, compiler.replace("clang++", "clang")))(`by ${compiler} ${flags.join(" ")}`, () => {
      run(compiler, [...flags, ...STRICT, "-c", "araim.c", "-o", `${program}.o`], dist);
      run("cc", ["measurements.c", `${program}.o`, ...DUMPING, "-I.", "-lm", "-o", program], dist);
      expectNodesBytes(program);
    });
  }

  if (THOROUGH) {
    test.runIf(hasTool("cmake", "cmake"))("by CMake, in a project that has -ffast-math", () => {
      const lines = [
        "cmake_minimum_required(VERSION 3.13)",
        "project(user C)",
        "add_compile_options(-ffast-math)",
        "add_subdirectory(araim)",
        `add_executable(user araim/measurements.c "${DUMP}")`,
        "target_link_libraries(user PRIVATE araim::araim -Wl,--wrap=araim_solve_request)",
      ];
      writeFileSync(join(folder, "CMakeLists.txt"), lines.join("\n"));
      run("cmake", ["-S", ".", "-B", "out"], folder);
      run("cmake", ["--build", "out"], folder);
      expectNodesBytes(join(folder, "out/user"));
    });
  }
});

describe.runIf(hasTool("clang", "clang") && hasTool("llvm-nm", "llvm"))("freestanding, for RISC-V", () => {
  const ALL = ["-DARAIM_WITH_RECEIVER=1", "-DARAIM_WITH_SERVER=1", '-DARAIM_MONITOR_SECTION=".dtcm"'];

  test.each(THOROUGH ? ["rv32imc", "rv32imafdc"] : ["rv32imc"])("%s needs only the compiler's own helpers", (arch) => {
    const object = join(folder, "riscv.o");
    const target = ["--target=riscv32-unknown-elf", `-march=${arch}`, "-ffreestanding", "-nostdlibinc"];
    run("clang", [...target, ...ALL, ...STRICT, "-c", "araim.c", "-o", object], dist);
    const needed = run("llvm-nm", ["--undefined-only", "--just-symbol-name", object]).trim().split("\n");
    expect(needed.filter((name) => !/^(mem(cpy|move|set|cmp)|__\w+[sd][fi]\d?)$/.test(name))).toEqual([]);
    const symbols = run("llvm-nm", ["--format=sysv", object]);
    expect(symbols).toMatch(/^monitor_instance .*\.dtcm$/m);
    expect(symbols).toMatch(/^w2c_monitor_account_charge/m);
    expect(symbols).not.toMatch(/^w2c_\w+_f\d+ /m);
  });
});

if (THOROUGH) {
  describe.runIf(canRun("qemu-m7"))("on Cortex-M", async () => {
    const requests = [...(await fixtureVectors()).add.slice(0, 3), (await deepEpochs())[4]];
    const sysroot = join(dirname(run("arm-none-eabi-gcc", ["-print-file-name=libc.a"])), "..");
    const clang = ["clang", "--target=arm-none-eabi", "-fshort-enums", `--sysroot=${sysroot}`];

    /** An image of the project's own Makefile, running, with every result checked against Node's. */
    async function started(name: "qemu-m7" | "qemu-m4", ...variables: string[]) {
      const out = join(folder, `out-${name}`);
      run("make", ["-C", packageFile("firmware"), `BOARD=${TARGETS[name].board}`, `OUT=${out}`, ...variables]);
      const engine = await openBoardEngine(name, {
        image: join(out, "araim-semihosted.elf"),
        verify: true,
        timeout: 120,
      });
      onTestFinished(() => engine.close());
      return engine;
    }

    const builds = [
      ["qemu-m4", "arm-none-eabi-gcc", ...M4, "-O0"],
      ["qemu-m7", ...clang, ...M7, "-O0"],
      ["qemu-m7", "arm-none-eabi-gcc", ...M7, "-O0"],
      ["qemu-m7", ...clang, ...M7, "-O2"],
      ["qemu-m4", ...clang, ...M4, "-Os"],
      ["qemu-m4", "arm-none-eabi-gcc", ...M4, "-Og"],
      ["qemu-m4", "arm-none-eabi-g++", ...M4, "-std=c++17", "-O2"],
    ] as const;
    for (const [name, compiler, ...flags] of builds) {
      const stackKiB = flags.at(-1) === "-O0" ? 6 : 4;
      const title = `${name} by ${compiler} ${flags.at(-1)} gives Node's bytes, within three quarters of a ${stackKiB} KiB stack`;
      test.runIf(hasTool(compiler, compiler))(title, async () => {
        const object = join(folder, "library.o");
        run(compiler, [...flags, ...STRICT, "-DARAIM_WITH_SERVER=1", "-c", "araim.c", "-o", object], dist);
        const engine = await started(name, `LIBRARY_OBJECTS=${object}`, `STACK_BYTES=${1024 * stackKiB}`);
        for (const request of requests) expect((await engine.solve(request)).status).toBe(core.solve(request).status);
        expect((await engine.board.identify()).stackUsedBytes).toBeLessThanOrEqual(768 * stackKiB);
      });
    }

    test("the M7's library does not link into a program for the M4F", async () => {
      const args = [
        ...M4,
        "--specs=nosys.specs",
        "measurements.c",
        libraryOf(await imageOf("qemu-m7")),
        "-lm",
        "-o",
        "m4.elf",
      ];
      expect(() => run("arm-none-eabi-gcc", args, dist)).toThrow(
        /undefined reference to `araim_init_without_double_fpu/,
      );
    });

    test("a board outside the tree, in C++, runs its constructors and may set its own rounding mode", async () => {
      const board = join(folder, "my-board");
      mkdirSync(board);
      const recipe = readFileSync(packageFile("firmware/boards/mps2-an500/board.mk"), "utf8");
      writeFileSync(join(board, "board.mk"), recipe.replace("boards/mps2/board.c", "$& $(BOARD_DIR)/mode.cpp"));
      writeFileSync(
        join(board, "mode.cpp"),
        `static struct RoundsUp {
         RoundsUp() { __builtin_arm_set_fpscr(1u << 22); }
       } rounds_up;
       extern "C" uint32_t __wrap_board_stack_used_bytes() { return __builtin_arm_get_fpscr() >> 22 & 3; }`,
      );
      const library = `LIBRARY_OBJECTS=${libraryOf(await imageOf("qemu-m7"))}`;
      const flags = ["CXXFLAGS=-include board.h", "LDFLAGS=-Wl,--wrap=board_stack_used_bytes"];
      const engine = await started("qemu-m7", `BOARD_DIR=${board}`, library, ...flags);
      for (const request of requests) await engine.solve(request);
      const { stackUsedBytes: roundingMode } = await engine.board.identify();
      expect(roundingMode).toBe(1);
    });
  });
}
