# Each target installs the Debian packages that it lacks. Plain CMake works too, and installs none.
BUILD ?= build
export JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
PYTHON ?= python3
export LLVM ?= 19
# From version 21 clang-tidy passes over system headers, and takes a quarter of the time.
export TIDY ?= 22
WERROR ?= OFF
FUZZ_SECONDS ?= 600
PREFIX ?= /usr/local

VENV := $(BUILD)/venv
PYTEST := NEARFAR_BUILD=$(abspath $(BUILD)) $(VENV)/bin/python -m pytest -q
NPM := web/node_modules/.package-lock.json
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
export CMAKE_BUILD_PARALLEL_LEVEL := $(JOBS)

# $(call build,FOLDER,CMAKE OPTIONS,TARGETS)
build = cmake -S . -B $(1) -DNEARFAR_WERROR=$(WERROR) -DCMAKE_EXPORT_COMPILE_COMMANDS=ON $(2) && \
        MAKEFLAGS=--no-print-directory cmake --build $(1) --target $(3)
# $(call clang_build,NAME,COMPILER FLAGS,CMAKE OPTIONS,TARGETS)
clang_build = $(call build,$(BUILD)/$(1),-DCMAKE_CXX_COMPILER=clang++-$(LLVM) \
              -DCMAKE_BUILD_TYPE=None -DNEARFAR_ASSERTIONS=ON -DCMAKE_CXX_FLAGS="$(2)" $(3),$(4))
# $(call port,TOOLCHAIN,CMAKE OPTIONS,TARGETS)
port = $(call build,$(BUILD)/$(1),--toolchain cmake/toolchains/$(1).cmake $(2),$(3))

.PHONY: tool demo install web docs test test-web test-installs test-peers test-ports test-sanitized \
        test-threads lint format bench fuzz pictures python venv clean
.NOTPARALLEL:

tool:
	scripts/need build
	$(call build,$(BUILD),,nearfar_tool)

demo: tool
	$(BUILD)/nearfar examples/airports.csv --sphere --format summary -o $(BUILD)/airports-diagram.svg
	$(BUILD)/nearfar cells examples/airports.csv --sphere --quiet --box -126 24 -66 50 \
	  -o $(BUILD)/airports.svg -o $(BUILD)/airports.png -o $(BUILD)/airports.geojson
	@echo "The airports' cells are in $(BUILD)/airports.png, .svg and .geojson."

install: tool
	cmake --install $(BUILD) --prefix $(PREFIX)

web: $(NPM)
	scripts/need wasm
	$(call port,wasm,,nearfar_wasm)
	node web/build.js $(BUILD)/wasm/web/wasm/nearfar.wasm $(BUILD)/web
	@echo "Open $(BUILD)/web/index.html. For a package, run: npm pack $(abspath $(BUILD))/web"

docs: venv
	scripts/need docs
	scripts/docs $(VENV) $(BUILD)/docs
	@echo "Open $(BUILD)/docs/index.html."

# This tests the library that users get. The sanitizers and the fuzzer have one with assertions.
test: tool python
	scripts/need test
	$(call build,$(BUILD),-DNEARFAR_TESTS=ON,nearfar_tests)
	ctest --test-dir $(BUILD) --output-on-failure --no-tests=error -j $(JOBS)
	$(PYTEST)

test-web: tool web
	scripts/need browser
	NEARFAR_BUILD=$(abspath $(BUILD)) node --test --test-reporter=spec web/test/*.test.js

test-ports: tool venv
	scripts/need clang ports
	$(call build,$(BUILD),-DNEARFAR_PORT_TESTS=ON,nearfar_digest nearfar_inputs)
	$(call port,libcxx,-DNEARFAR_PORT_TESTS=ON -DNEARFAR_BSD_ICONV=ON,nearfar_digest nearfar_tool)
	$(call port,aarch64,-DNEARFAR_PORT_TESTS=ON,nearfar_digest)
	$(call port,mingw,-DNEARFAR_PORT_TESTS=ON,nearfar_digest)
	$(PYTEST) tests/ports

# The ways to install that take a build of their own. SELECT is an expression for pytest's -k.
test-installs: tool python
	scripts/need clang
	CLANG=clang++-$(LLVM) $(PYTEST) tests/installs -k '$(SELECT)'

test-peers:
	scripts/need build test peers
	$(call build,$(BUILD),-DNEARFAR_TESTS=ON -DNEARFAR_PEER_TESTS=ON,nearfar_peer_tests)
	$(BUILD)/tests/nearfar_peer_tests

test-sanitized:
	scripts/need build test clang
	$(call clang_build,sanitized,-g1 $(SANITIZERS),-DNEARFAR_TESTS=ON,nearfar_tests)
	ctest --test-dir $(BUILD)/sanitized --output-on-failure --no-tests=error -j $(JOBS)

test-threads:
	scripts/need build test clang
	$(call clang_build,threads,-g1 -fsanitize=thread,-DNEARFAR_TESTS=ON -DNEARFAR_THREADS=standard,nearfar_tests)
	$(BUILD)/threads/tests/nearfar_tests --gtest_filter='*Thread*:*Parallel*'

lint: venv $(NPM)
	scripts/need build test peers clang lint wasm
	scripts/lint $(BUILD) $(VENV)

format: venv $(NPM)
	scripts/need lint
	git ls-files '*.cpp' '*.hpp' | xargs clang-format-$(LLVM) -i
	$(VENV)/bin/ruff format
	web/node_modules/.bin/biome check --write

# FILE is any file of segments to race on as well. FILTER is a regular expression for the races.
# DATA is a folder of real polygons; docs/performance.md says which.
bench: tool python web
	scripts/need build peers browser
	$(VENV)/bin/python -m pip install --quiet --disable-pip-version-check momepy pyclipr pygeoops startinpy
	npm install --prefix bench/d3 --no-package-lock --silent
	$(call build,$(BUILD),-DNEARFAR_BENCH=ON,nearfar_bench)
	DATA='$(DATA)' FILE='$(FILE)' $(BUILD)/bench/nearfar_bench --benchmark_filter='$(or $(FILTER),.)'
	$(if $(FILTER),,$(VENV)/bin/python bench/python.py)
	if echo sphere/areas/python | grep -Eq '$(or $(FILTER),.)'; then $(VENV)/bin/python bench/sphere.py; fi
	for races in areas offsets fitting cluster web; do $(VENV)/bin/python bench/$$races.py --tool $(BUILD)/nearfar \
	  --filter '$(or $(FILTER),.)' $(if $(DATA),--data $(DATA)) || exit; done

fuzz:
	scripts/need build clang
	$(call clang_build,fuzz,-O1 -g1 -fsanitize=fuzzer-no-link $(SANITIZERS),-DNEARFAR_FUZZ=ON -DNEARFAR_GDAL=OFF,nearfar_fuzz)
	fuzz/run $(BUILD)/fuzz/fuzz/nearfar_fuzz $(FUZZ_SECONDS) $(TARGETS)

pictures: tool web
	scripts/need browser
	scripts/pictures $(BUILD)/nearfar
	NEARFAR_BUILD=$(abspath $(BUILD)) node web/test/screenshots.js docs/images

$(NPM): web/package-lock.json
	scripts/need node
	npm ci --prefix web --silent --no-audit --no-fund

venv: $(VENV)/ready
$(VENV)/ready: requirements-dev.txt
	scripts/need python
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/python -m pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	touch $@

# The extension takes the geometry from the tool's build, which saves compiling it twice.
python: $(VENV)/installed
$(VENV)/installed: $(VENV)/ready pyproject.toml CMakeLists.txt $(shell find cmake include python src -type f)
	scripts/need build
	$(call build,$(BUILD),,nearfar)
	$(VENV)/bin/python -m pip install --quiet --disable-pip-version-check --no-build-isolation \
	  --force-reinstall --no-deps --config-settings=build-dir=$(BUILD)/wheel \
	  --config-settings=cmake.define.NEARFAR_LIBRARY=$(abspath $(BUILD))/libnearfar.a \
	  --config-settings=cmake.define.NEARFAR_WERROR=$(WERROR) .
	touch $@

clean:
	rm -rf $(BUILD)
