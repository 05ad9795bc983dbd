export CGO_ENABLED := 0

LINT_VERSION := v2.15.0
LINT := bin/golangci-lint-$(LINT_VERSION)
APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
APIDIFF := bin/apidiff-$(APIDIFF_VERSION)
GOVULNCHECK_VERSION ?= latest

# make bench runs on the reference instances if they lie beside the checkout.
INSTANCES ?= $(firstword $(wildcard ../shared/data/ridematch) examples)
METHODS ?= exact,flow
SOLVER ?= highs
TIME_LIMIT ?= 10s
THREADS ?= 1
SEEDS ?= 1

# What make dist and make cross build for.
TARGETS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
FUZZ_TIME ?= 10m

.PHONY: build setup demo test race lint compat vuln cross dist fuzz bench round-trip bench-files bench-proofs bench-shuttles clean

build:
	go build -o bin/carona ./cmd/carona

setup: build
	bin/carona setup

demo: setup
	bin/carona plan --map examples/town.osm --people examples/staff.csv --to=-14.9998,-29.9938 --name "Staff carpool" \
		--html bin/plan.html --csv bin/plan.csv --save-instance bin/staff.json --certificate bin/proof.json -o bin/plan.json
	bin/carona check bin/staff.json bin/plan.json --certificate bin/proof.json
	@echo "Open bin/plan.html to see the plan."

test: setup
	go test $(TEST_FLAGS) ./...

# The race detector needs a C compiler.
race: setup
	CGO_ENABLED=1 go test -race -timeout 30m ./...

lint: $(LINT)
	go build ./...
	go vet ./...
	$(LINT) run

# The released API, commands, flags, methods and files must keep working.
compat: $(APIDIFF) setup
	.ci/api $(APIDIFF)
	go test ./cmd/carona -run Released

# The module golang.org/x/vulndb holds Go's database of vulnerabilities, so this needs no more than the module proxy.
vuln:
	db=$$(go mod download -json golang.org/x/vulndb@latest | sed -n 's/.*"Dir": "\(.*\)".*/\1/p') && \
		go run golang.org/x/vuln/cmd/govulncheck@$(GOVULNCHECK_VERSION) -db "file://$$db/data/osv" ./...

cross:
	for target in $(TARGETS); do GOOS=$${target%/*} GOARCH=$${target#*/} go vet ./... || exit; done

dist:
	.ci/dist dist $(TARGETS)

fuzz:
	for package in $$(go list ./...); do for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
		go test $$package -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZ_TIME) || exit; \
	done; done

$(LINT):
	GOBIN="$(CURDIR)/bin" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv bin/golangci-lint $@

$(APIDIFF):
	GOBIN="$(CURDIR)/bin" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
	mv bin/apidiff $@

# campaign runs carona bench afresh in the folder bin/$(1), with the arguments $(2), and reports on it.
define campaign
	rm -rf bin/$(1)
	bin/carona bench $(2) -o bin/$(1) >bin/$(1).txt
	bin/carona report bin/$(1)
	go run ./benchmarks/reference bin/$(1)
endef

bench: setup
	$(call campaign,bench,$(INSTANCES) --methods $(METHODS) --solvers $(SOLVER) --time-limit $(TIME_LIMIT) \
		--threads $(THREADS) --seeds $(SEEDS))

# Exports and starts go to Gurobi, CPLEX, Xpress and SCIP, and their answers come back. It needs Python 3.11.
# KEEP=cmd/carona/testdata/answers renews the files of theirs that the tests read.
round-trip: setup bin/solvers
	bin/solvers/bin/python benchmarks/exchange/round_trip.py --carona bin/carona --examples examples $(if $(KEEP),--keep $(KEEP))

bin/solvers: benchmarks/exchange/requirements.txt
	python3 -m venv $@
	$@/bin/pip install --quiet --requirement $< || { rm -rf $@; exit 1; }
	touch $@

bench-files: bin/peers
	go run ./benchmarks/files -python bin/peers/bin/python

# The peers of the shuttle search. OPEN_VRPS and SHUTTLES name other instances than those of the campaign files.
# jsprit needs Java and Maven.
bench-shuttles: setup bin/peers bin/jsprit
	go build -o bin/shuttles ./benchmarks/shuttles
	$(call campaign,bench-pyvrp,--file benchmarks/shuttles/pyvrp.json $(OPEN_VRPS))
	$(call campaign,bench-jsprit,--file benchmarks/shuttles/jsprit.json $(SHUTTLES))

# Proofs beside VRPSolverEasy. VRPS has quoted patterns of files, and every EVERY-th file of each is run.
VRPS ?= '../shared/data/ovrp/*.vrp' '../shared/data/cvrp/[ABEP]-*.vrp'
EVERY ?= 3
bench-proofs: setup bin/peers
	rm -rf bin/bench-proofs/carona-*
	bin/peers/bin/python benchmarks/proofs/compare.py --carona bin/carona --every $(EVERY) --output bin/bench-proofs $(VRPS)

bin/jsprit: benchmarks/shuttles/pom.xml
	mvn --quiet --batch-mode --file $< dependency:copy-dependencies -DoutputDirectory="$(CURDIR)/$@"
	touch $@

# Paths beside GraphHopper's, on the OpenStreetMap extracts in MAPS. It needs Java and Maven.
MAPS ?= $(or $(wildcard ../shared/data/osm-detailed/*),examples/town.osm)
bench-streets: bin/graphhopper
	go run ./benchmarks/streets $(MAPS)

bin/graphhopper: benchmarks/streets/pom.xml
	mvn --quiet --batch-mode --file $< dependency:copy-dependencies -DoutputDirectory="$(CURDIR)/$@"
	touch $@

bin/peers: benchmarks/requirements.txt
	python3 -m venv $@
	$@/bin/pip install --quiet --requirement $< || { rm -rf $@; exit 1; }
	touch $@

clean:
	rm -rf bin dist
