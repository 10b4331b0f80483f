ARAIM := node build/bin/araim.js
INSTALLED := node_modules/.package-lock.json
CORE_SOURCES := $(shell find assembly/math assembly/monitor -name '*.ts' ! -name '*.spec.ts')
RECEIVER_SOURCES := $(shell find assembly/math assembly/monitor/abi assembly/monitor/position assembly/receiver -name '*.ts' ! -name '*.spec.ts')
SEAL_SOURCES := $(wildcard host/abi/seal/*.ts) host/core/seal.ts
ARAIM_FUZZ_RUNS ?= 5000
# The image that a user flashes. No other target writes there.
ARAIM_GUARD_FOLDER ?= stm32f405-guard

# `make help` prints the targets that have a ## comment, under the ## headings. None of those is a file.
.PHONY: $(shell sed -n 's/^\([a-z-]*\):.*\#\#.*/\1/p' Makefile)

## Building

build: build/araim.wasm build/receiver.wasm host ## Both modules and the host

demo: build ## Replays a simulated hour with a drifting satellite, and writes build/demo.html
	$(ARAIM) simulate --sky today --start 2024-01-01T18:00:00 --output build/demo >/dev/null
	$(ARAIM) replay build/demo.obs build/demo.nav --profile lpv200 --truth 45,10,100 \
	  --inject G15:ramp=0.1,start=20min,duration=15min --report build/demo.html
	@echo; echo "The report is build/demo.html."

dist: build ## araim.c and araim.h for your own build, in build/dist/
	npm run --silent build:dist

guard: build ## The STM32F405 guard, with settings of firmware/settings.h such as GUARD_HAL_M=40
	@$(MAKE) --silent -C firmware BOARD=stm32f405 APP=guard OUT=../build/firmware/$(ARAIM_GUARD_FOLDER) size

firmware: build ## Every board's image, in build/firmware/
	@command -v qemu-system-arm >/dev/null || echo "Running the images needs the Debian package qemu-system-arm."
	@$(MAKE) --silent -C firmware BOARD=stm32f405 APP=guard OUT=../build/firmware/stm32f405-guard-defaults size
	@$(MAKE) --silent -C firmware BOARD=mps2-an500 PORT=wasm2c size
	@$(MAKE) --silent -C firmware BOARD=mps2-an386 PORT=wasm2c size
	@$(MAKE) --silent -C firmware BOARD=stm32f405 PORT=wasm2c size

host: $(INSTALLED) ## The TypeScript alone
	npm run --silent build:host

abi: host ## Generates the blocks' views again, after a change in host/abi/
	node build/host/abi/main.js

clean: ## Removes build/
	rm -rf build

help: ## This list
	@awk -F ':.*## ' '/^## / { print "\n" substr($$0, 4) } /^[a-z-]+:.*## / { printf "  %-15s %s\n", $$1, $$2 }' Makefile

$(INSTALLED): package-lock.json
	npm ci --ignore-scripts

build/araim.wasm: $(CORE_SOURCES) asconfig.json package.json package-lock.json $(SEAL_SOURCES) | host
	npm run --silent build:core

build/receiver.wasm: $(RECEIVER_SOURCES) asconfig.json package.json package-lock.json $(SEAL_SOURCES) | host
	npm run --silent build:receiver

## Testing

test: build ## The tests to run at every change
	npx asp --summary
	npx vitest run --tags-filter '!long' --exclude '**/*.recorded.test.ts'

test-all: build ## vitest with the long tests too, and those on real recordings
	npx vitest run

lint: $(INSTALLED) ## ESLint and Prettier, on all code
	npm run --silent $@

typecheck: $(INSTALLED) ## The type checkers, on the source
	npm run --silent $@

test-boards: build ## Every vector and a whole recording through each emulated board
	ARAIM_THOROUGH_BOARDS=1 npx vitest run firmware host/engines host/bench/limit work.test.ts

test-evidence: build ## Every vector; the property tests, the Monte Carlo and the adversary at length
	ARAIM_THOROUGH_EVIDENCE=1 npx vitest run host/core lab/evidence lab/bench/payments

test-manual: build ## Every command in the manual
	ARAIM_TEST_MANUAL=1 ARAIM_GUARD_FOLDER=stm32f405-guard-manual npx vitest run lab/manual

test-install: build ## Both installs, into empty folders, with the library's examples
	.ci/test-install

mutants: build ## Weakens each safety check in turn, and fails if the tests still pass. PARTS chooses by words
	@node build/lab/mutants/main.js $(PARTS)

fuzz: build ## The seeded property and mutation tests, ARAIM_FUZZ_RUNS times each
	ARAIM_FUZZ_RUNS=$(ARAIM_FUZZ_RUNS) npx vitest run --testTimeout=0 .fuzz.test.ts

## Measuring the manual's figures

bench: dist ## Instructions, memory and times. PARTS chooses, such as PARTS="guard loop"
	@node build/lab/bench/main.js $@ $(PARTS)

figures: dist ## The same, written into the tables of docs/timing.md
	@node build/lab/bench/main.js $@ $(PARTS)

costliest: build ## Searches afresh for the costliest requests, which `araim bench` sends. EFFORT scales the search
	@node build/lab/bench/main.js $@ $(EFFORT)

profile: build ## Instructions by function, such as PROFILE_FLAGS="--engine qemu-m4" or "--log FILE"
	@node build/lab/bench/main.js $@ $(PROFILE_FLAGS)

evidence: monte-carlo adversary ## The next two. With -j2 they run side by side

monte-carlo: build ## Counts misleading epochs at raised risks. EVIDENCE_FLAGS takes --trials and --seed
	node build/lab/evidence/main.js $@ $(EVIDENCE_FLAGS)

adversary: build ## Searches for the worst faults. ADVERSARY_FLAGS takes --skies, --seed, --ranges, --module and --findings
	node build/lab/evidence/main.js $@ $(ADVERSARY_FLAGS)

line-adversary: build ## Attacks the guard's time and both its lines. RUNS and the FIRST seed may be given
	ARAIM_LINE_RUNS=$(or $(RUNS),10000) ARAIM_LINE_FIRST=$(FIRST) npx vitest run --testTimeout=0 lab/evidence/line

comparison: build ## Our levels beside MAAST's, on the full set of vectors where it is present
	node build/lab/evidence/main.js comparison "$${ARAIM_VECTORS:-$(firstword $(wildcard ../shared/vectors) fixtures/vectors)}"

paper: build ## The paper's two coverage studies, beside its figures
	node build/lab/paper/main.js

recordings: build ## Levels and errors on the real recordings, which it needs
	@node build/lab/bench/main.js $@ $(PARTS)

sweep: build ## Faults injected into them, which takes minutes. PARTS chooses
	@node build/lab/bench/main.js $@ $(PARTS)

prediction: build ## Predictions for the stations' days, beside their replays
	@node build/lab/paper/prediction.js
