# Each folder with a go.mod, the root first.
MODULES := $(sort $(patsubst %/go.mod,%,$(shell find . -name node_modules -prune -o -name testdata -prune -o -name go.mod -print)))
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null)
DIST ?= dist
SHA256 := $(shell command -v sha256sum || echo shasum -a 256)

.PHONY: test lint bench pictures dist release

# Every test of every module. One that lacks its browser or program is skipped.
# Some tests build and run programs, whose sources the test cache does not see.
test:
	@status=0; for module in $(MODULES); do go test -C $$module -count 1 -timeout 30m ./... || status=1; done; exit $$status

lint:
	.ci/run lint

# The tables of docs/performance.md. TABLE=server prints one.
bench:
	bench/run $(TABLE)

# The pictures in docs/img, from the manual's own markup.
pictures:
	go test -C browser -count 1 -v ./pictures -args -write

# The command for each platform, and checksums.txt.
dist:
	mkdir -p "$(DIST)"
	rm -f "$(DIST)"/shapebake-*
	for platform in $(PLATFORMS); do \
	  export GOOS=$${platform%/*} GOARCH=$${platform#*/} CGO_ENABLED=0; \
	  go build -trimpath -ldflags "-s -w -X main.version=$(VERSION)" \
	    -o "$(DIST)/shapebake-$$GOOS-$$GOARCH$$(go env GOEXE)" ./cmd/shapebake || exit; \
	done
	cd "$(DIST)" && $(SHA256) shapebake-* >checksums.txt

# Tags a release, such as "make release VERSION=v1.2.0". The Caddy module needs a tag of its own, and has to require
# the root module of the same commit. Push both tags.
release:
	echo "$(VERSION)" | grep -qxE 'v[01]\.[0-9]+\.[0-9]+' || { echo "name a version: make release VERSION=v1.2.0" >&2; exit 1; }
	git diff --quiet HEAD || { echo "commit your changes first" >&2; exit 1; }
	go mod edit -C adapters/caddy -require github.com/shapebake/shapebake@$(VERSION)
	git diff --quiet || git commit --all --message "Release $(VERSION)"
	git tag "$(VERSION)"
	git tag "adapters/caddy/$(VERSION)"
