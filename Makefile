ARAIM := node build/host/cli/main.js
INSTALLED := node_modules/.package-lock.json
CORE_SOURCES := $(shell find assembly -name '*.ts' ! -name '*.spec.ts')

.PHONY: build host test lint typecheck abi clean

build: build/araim.wasm host

$(INSTALLED): package-lock.json
	npm ci --ignore-scripts

build/araim.wasm: $(CORE_SOURCES) asconfig.json $(INSTALLED)
	npm run --silent build:core

host: $(INSTALLED)
	npm run --silent build:host

test: build
	npx vitest run

lint typecheck: $(INSTALLED)
	npm run --silent $@

# After a change to the block layout in host/abi/.
abi: host
	node build/host/abi/main.js

clean:
	rm -rf build
