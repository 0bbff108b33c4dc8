# Each target installs what it needs: Debian packages through apt-get, all else into build/.

PREFIX ?= /usr/local
PYTHON ?= python3
# The Python that QGIS is installed for.
QGIS_PYTHON ?= /usr/bin/python3

GOLANGCI_LINT_VERSION := v2.15.0
GOTESTSUM_VERSION := v1.13.0
BUILD_PACKAGES := gcc libc6-dev pkg-config libgeos-dev
PYTHON_PACKAGES := python3-pip python3-venv
QGIS_PACKAGES := qgis python3-qgis gdal-bin xvfb xauth fonts-dejavu-core
TEST_PACKAGES := $(BUILD_PACKAGES) $(PYTHON_PACKAGES) $(QGIS_PACKAGES) \
	make git procps chromium poppler-utils python3-pytest python3-jsonschema pyqt5-dev-tools qttools5-dev-tools
QT6_PACKAGES := libegl1 libgl1 libxkbcommon0 libdbus-1-3 libfontconfig1 libglib2.0-0 fonts-dejavu-core
WINE_PACKAGES := wine wine64 binutils
ROOT_PACKAGES := $(QGIS_PACKAGES) procps poppler-utils python3-pytest python3-jsonschema pyqt5-dev-tools qttools5-dev-tools
# The Debian releases that test-qgis-newer takes QGIS from, and where it keeps their roots.
SUITES ?= trixie sid
ROOTS ?= build/roots

HELPER := build/reliefroute
HIGHS := build/highs
LICENCES := build/LICENSE-Go-modules.txt
VENV := build/venv/bin
SCANNERS := build/scanners/bin
GOLANGCI_LINT := build/tools/golangci-lint-$(GOLANGCI_LINT_VERSION)/golangci-lint
GOTESTSUM := build/tools/gotestsum-$(GOTESTSUM_VERSION)/gotestsum
# Folders are listed too, so that removing a file counts as a change.
SOURCES := go.mod go.sum $(shell find gohelper samples -mindepth 1 ! -name '*_test.go' ! -path '*/testdata/*' ! -path '*/__pycache__*')

.DELETE_ON_ERROR:
.PHONY: $(shell sed -n 's/^\([a-z0-9-]*\):.*/\1/p' Makefile)

help: ## List the targets
	@awk -F':.*## ' '/^[a-z0-9-]+:.*## / { printf "  make %-16s %s\n", $$1, $$2 }' Makefile

demo: $(HELPER) ## Solve a sample, and say where the results are
	@rm -rf build/demo
	$(HELPER) sample archipelago --out build/demo/archipelago
	$(HELPER) solve build/demo/archipelago --out build/demo/results --time-limit 3s

# Building

build: $(HELPER) $(HIGHS) $(LICENCES) ## Build the helper, with HiGHS beside it, in build/

need-go:
	@command -v go >/dev/null || { echo "Install Go $$(sed -n 's/^go //p' go.mod) or later, and put it on PATH." >&2; exit 1; }

need-geos:
	@{ command -v cc && pkg-config --exists geos; } >/dev/null 2>&1 || scripts/need $(BUILD_PACKAGES)

need-python:
	@$(PYTHON) -c 'import ensurepip, pip' 2>/dev/null || scripts/need $(PYTHON_PACKAGES)

# Not need-go as a prerequisite: `sudo make install` often has no Go, and nothing left to build.
$(HELPER): $(SOURCES)
	@$(MAKE) -s need-go need-geos
	go build -tags geos -o $@ ./gohelper/cmd/reliefroute
	@touch $@

$(HIGHS): scripts/requirements-highs.txt
	@$(MAKE) -s need-python
	$(PYTHON) scripts/highs.py build

$(LICENCES): go.mod scripts/licences.py | $(HELPER) $(HIGHS)
	$(PYTHON) scripts/licences.py $(HELPER) > $@

samples: ## Generate the samples again
	@scripts/need $(QGIS_PACKAGES)
	cd samples && $(QGIS_PYTHON) -m generate

clean: ## Remove build/ and dist/
	rm -rf build dist

# Installing and releasing

# HiGHS gets a folder with the helper, so that no other `highs` is replaced.
install: build ## Install the helper and HiGHS under PREFIX (default /usr/local)
	mkdir -p "$(INSTALL_ROOT)/bin" "$(INSTALL_ROOT)/lib/reliefroute"
	install -m 755 $(HELPER) $(HIGHS) build/libhighs.* "$(INSTALL_ROOT)/lib/reliefroute"
	install -m 644 LICENSE build/LICENSE-*.txt "$(INSTALL_ROOT)/lib/reliefroute"
	ln -sf ../lib/reliefroute/reliefroute "$(INSTALL_ROOT)/bin/reliefroute"

uninstall: ## Remove what install put under PREFIX
	rm -rf "$(INSTALL_ROOT)/bin/reliefroute" "$(INSTALL_ROOT)/lib/reliefroute"

# Some shells hand PREFIX=~/.local over with its tilde.
INSTALL_ROOT = $(DESTDIR)$(if $(filter ~%,$(firstword $(PREFIX))),$(HOME)$(patsubst ~%,%,$(PREFIX)),$(PREFIX))

package: need-go need-python ## Write the plugin ZIP for this platform to dist/
	$(PYTHON) scripts/release.py --plugin

# The plugin repository asks for PLUGIN_EMAIL, PLUGIN_HOMEPAGE, PLUGIN_REPOSITORY and PLUGIN_TRACKER.
release: need-go need-python ## Write the ZIPs and archives for all platforms, and the wheel, to dist/
	$(PYTHON) scripts/release.py

# Testing

# No test may write to the user's cache.
test%: export RELIEFROUTE_CACHE = $(CURDIR)/build/cache

# With this PATH, a program that no target installs is missing on every machine, not only on a new one.
DECLARED = $(if $(wildcard /var/lib/dpkg/status),PATH="$(CURDIR)/build/declared") PYTHONNOUSERSITE=1
GO_TEST = $(DECLARED) $(GOTESTSUM) --format pkgname --format-hide-empty-pkg --junitfile build/junit/$@.xml -- -count=1
PYTEST = -m pytest -q -ra --junitxml build/junit/$@.xml
NO_SKIPS = @$(PYTHON) scripts/skips.py build/junit/$@.xml

# QGIS keeps one core busy for longest, so the others run beside it. All installing is over by then.
test: test-setup build $(GOTESTSUM) $(VENV)/pytest test-qt6 ## Run all tests
	$(MAKE) --no-print-directory --jobs 2 --output-sync test-qgis test-go test-geos test-python

test-setup: need-go
	@scripts/need $(TEST_PACKAGES)
	@[ ! -e /var/lib/dpkg/status ] || \
		$(QGIS_PYTHON) scripts/declared.py --links build/declared --sources plugin samples --packages $(TEST_PACKAGES)

test-go: test-setup $(HIGHS) $(GOTESTSUM) ## Test the Go packages as they are released, without GEOS
	CGO_ENABLED=0 $(GO_TEST) ./...
	$(NO_SKIPS)

test-geos: test-setup $(GOTESTSUM) ## Test the Go packages that differ with GEOS
	$(GO_TEST) -tags geos ./gohelper/internal/input/geometry/... ./gohelper/internal/input/network/...
	$(NO_SKIPS)

test-python: test-setup build $(VENV)/pytest ## Test the built helper end to end, and the Python package
	$(DECLARED) $(VENV)/python $(PYTEST) tests
	$(NO_SKIPS)

test-qgis: test-setup build ## Test the plugin and the samples in QGIS
	$(DECLARED) xvfb-run -a $(QGIS_PYTHON) $(PYTEST) plugin/tests samples/tests
	$(NO_SKIPS)

test-qt6: $(HELPER) build/qt6/bin/pytest ## Run the panel's widgets under PyQt6, with a stand-in for QGIS
	@scripts/need $(QT6_PACKAGES)
	build/qt6/bin/python $(PYTEST) --confcutdir plugin/tests/qt6 plugin/tests/qt6
	$(NO_SKIPS)

test-qgis-newer: build ## Test the plugin in the QGIS of newer Debian releases (3.40, 3.44); needs root
	@scripts/need mmdebstrap debian-archive-keyring
	@set -e; for suite in $(SUITES); do \
		scripts/qgis-root "$(ROOTS)/$$suite" $$suite "$(ROOT_PACKAGES)" \
			xvfb-run -a python3 -m pytest -ra -p no:cacheprovider $(or $(ARGS),plugin/tests); \
	done

test-release: release $(VENV)/pytest ## Install from the release files and run them, the Windows ones under Wine
	@scripts/need $(WINE_PACKAGES) git procps
	$(VENV)/python $(PYTEST) tests/release
	$(NO_SKIPS)

# Linting

lint: lint-go lint-python lint-zip ## Run all linters

lint-go: need-geos $(GOLANGCI_LINT)
	$(GOLANGCI_LINT) run --allow-parallel-runners --build-tags geos
	$(GOLANGCI_LINT) run --allow-parallel-runners

# The plugin is type-checked as it is installed, with the Python package inside it.
lint-python: $(VENV)/pytest
	$(VENV)/ruff check .
	$(VENV)/ruff format --diff --quiet .
	$(VENV)/flake8 --select QGS1,QGS4 plugin
	$(VENV)/mypy python/reliefroute scripts samples/generate
	$(VENV)/mypy bench/matrix
	$(VENV)/mypy bench/peer
	$(VENV)/python scripts/package.py --out build/lint/plugin.zip
	rm -rf build/lint/reliefroute && $(VENV)/python -m zipfile -e build/lint/plugin.zip build/lint
	$(VENV)/mypy build/lint/reliefroute

lint-zip: $(SCANNERS)/bandit ## Check the ZIP without binaries as the QGIS plugin repository does
	$(SCANNERS)/python scripts/package.py --out build/lint/upload.zip
	$(SCANNERS)/python scripts/repository.py build/lint/upload.zip

# Measuring; docs/benchmarks.md has the method. Flags go in ARGS, and ARGS=--help lists them.

bench: build ## Run the solvers on the benchmarks in ../shared
	go run ./gohelper/cmd/bench $(ARGS)

bench-matrix: $(HELPER) need-python ## Time the travel-time matrix beside QGIS's network analysis
	@scripts/need $(QGIS_PACKAGES)
	$(PYTHON) bench/matrix/run.py $(ARGS)

bench-country: $(HELPER) need-python ## Time replan and handouts on 5 million road segments
	$(PYTHON) bench/matrix/country.py

bench-peer: $(HELPER) need-python ## Run the search beside OR-Tools, or with ARGS=pyvrp beside PyVRP
	$(PYTHON) -m venv build/peer-venv
	build/peer-venv/bin/pip install --quiet -r bench/peer/requirements.txt
	build/peer-venv/bin/python bench/peer/run.py $(ARGS)

# Tools

lint-tool: $(GOLANGCI_LINT)

$(VENV)/pytest: scripts/requirements-dev.txt
	@$(MAKE) -s need-python
	$(PYTHON) -m venv --clear build/venv
	$(VENV)/pip install --quiet -r $<

build/qt6/bin/pytest: plugin/tests/qt6/requirements.txt
	@$(MAKE) -s need-python
	$(PYTHON) -m venv --clear build/qt6
	build/qt6/bin/pip install --quiet -r $<

$(SCANNERS)/bandit: scripts/requirements-scan.txt
	@$(MAKE) -s need-python
	$(PYTHON) -m venv --clear build/scanners
	$(SCANNERS)/pip install --quiet -r $<

$(GOLANGCI_LINT): | need-go
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)

$(GOTESTSUM): | need-go
	GOBIN="$(CURDIR)/$(@D)" go install gotest.tools/gotestsum@$(GOTESTSUM_VERSION)
