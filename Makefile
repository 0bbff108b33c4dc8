HELPER := build/reliefroute
HIGHS := build/highs

.PHONY: build
build: $(HIGHS)
	go build -tags geos -trimpath -o $(HELPER) ./gohelper/cmd/reliefroute

$(HIGHS): scripts/requirements-highs.txt
	python3 scripts/highs.py build
