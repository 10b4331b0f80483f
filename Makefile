ARAIM := node build/bin/araim.js
INSTALLED := node_modules/.package-lock.json
CORE_SOURCES := $(shell find assembly/math assembly/monitor -name '*.ts' ! -name '*.spec.ts')
RECEIVER_SOURCES := $(shell find assembly/math assembly/monitor/abi assembly/receiver -name '*.ts' ! -name '*.spec.ts')

.PHONY: build host test lint typecheck abi clean

build: build/araim.wasm build/receiver.wasm host

$(INSTALLED): package-lock.json
	npm ci --ignore-scripts

build/araim.wasm: $(CORE_SOURCES) asconfig.json package-lock.json | $(INSTALLED)
	npm run --silent build:core

build/receiver.wasm: $(RECEIVER_SOURCES) asconfig.json package-lock.json | $(INSTALLED)
	npm run --silent build:receiver

host: $(INSTALLED)
	npm run --silent build:host

test: build
	npx asp --summary
	npx vitest run

lint typecheck: $(INSTALLED)
	npm run --silent $@

# The paper's two coverage studies at full size, beside the published figures.
.PHONY: paper
paper: build
	node build/lab/paper/main.js

# Predictions from the stations' navigation files, beside the replays of those days.
.PHONY: prediction
prediction: build
	@node build/lab/paper/prediction.js

# After a change to the block layout in host/abi/.
abi: host
	node build/host/abi/main.js

clean:
	rm -rf build

.PHONY: dist firmware guard test-boards bench profile

# build/dist/: the library as two files that any C or C++ build can take.
dist: build
	npm run --silent build:dist

# ELF and BIN files under build/firmware/. Other boards and ports: docs/boards.md.
firmware: guard
	@command -v qemu-system-arm >/dev/null || echo "Running the images needs the Debian package qemu-system-arm."
	@$(MAKE) --silent -C firmware BOARD=mps2-an500 PORT=wasm2c size
	@$(MAKE) --silent -C firmware BOARD=mps2-an386 PORT=wasm2c size
	@$(MAKE) --silent -C firmware BOARD=stm32f405 PORT=wasm2c size

# build/firmware/stm32f405-guard/, with the settings of firmware/settings.h or of CFLAGS.
guard: build
	@$(MAKE) --silent -C firmware BOARD=stm32f405 APP=guard size

# Every vector and a whole recording through each emulated board. `make test` sends only a few.
test-boards: build
	ARAIM_THOROUGH_BOARDS=1 npx vitest run firmware host/engines work.test.ts

# Every part, or those in PARTS, such as PARTS="node m7".
bench: build
	@node build/lab/bench/main.js $(PARTS)

# Instructions by function on an emulated board, such as PROFILE_FLAGS="epochs --engine qemu-m4 --by line".
profile: build
	@node build/lab/bench/profile.js $(PROFILE_FLAGS)

.PHONY: demo recordings sweep

DEMO_FILES := fixtures/simulated/demo.obs fixtures/simulated/demo.nav
DEMO_TRUTH := 4449028.1589,784483.7023,4487419.1195

# Replays a simulated hour, in which one satellite's range drifts away for fifteen minutes.
demo: build
	$(ARAIM) replay $(DEMO_FILES) --truth $(DEMO_TRUTH) \
	  --inject G05:ramp=0.1,start=20min,duration=15min --report build/demo.html
	@echo; echo "The report is build/demo.html."

# The tables of docs/recordings.md. This needs the recordings, in ARAIM_RECORDINGS.
recordings: build
	@node build/lab/bench/replay-main.js

# Faults on those recordings, for docs/integrity.md. Every part, which takes minutes, or those in PARTS.
sweep: build
	@node build/lab/evidence/main.js $@ $(PARTS)

.PHONY: test-evidence evidence monte-carlo adversary comparison

# Every vector, more random requests and skies, and each method under the Monte Carlo. `make test` takes a few of each.
test-evidence: build
	ARAIM_THOROUGH_EVIDENCE=1 npx vitest run host/core lab/evidence lab/bench/payments

# The long runs of docs/integrity.md. `make -j2 evidence` runs them side by side.
evidence: monte-carlo adversary

# EVIDENCE_FLAGS takes --trials and --seed.
monte-carlo: build
	node build/lab/evidence/main.js $@ $(EVIDENCE_FLAGS)

# ADVERSARY_FLAGS takes --skies, --seed, --module and --findings.
adversary: build
	node build/lab/evidence/main.js $@ $(ADVERSARY_FLAGS)

# The tables of docs/comparison.md: on the full set of vectors where it is present, and else on the fixtures.
comparison: build
	node build/lab/evidence/main.js comparison "$${ARAIM_VECTORS:-$(firstword $(wildcard ../shared/vectors) fixtures/vectors)}"

# The seeded round-trip and mutation tests, at length.
.PHONY: fuzz
ARAIM_FUZZ_RUNS ?= 5000
fuzz: build
	ARAIM_FUZZ_RUNS=$(ARAIM_FUZZ_RUNS) npx vitest run --testTimeout=0 .fuzz.test.ts

# Writes down what this version offers, for later ones to be held to: fixtures/releases/README.md.
.PHONY: record-release
record-release: build
	node build/lab/promises/record.js

.PHONY: test-install
test-install: build
	.ci/test-install
