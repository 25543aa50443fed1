package sharedtest

import (
	"encoding/json"
	"os"
	"reflect"
	"slices"
	"testing"
)

// EachCase calls run with each input of a file of CourtBouillon's css-parsing-tests (CC0), and its expected result.
func EachCase[In any](t *testing.T, file string, run func(input In, want any)) {
	t.Helper()
	data, err := os.ReadFile(Path(t, "css-parsing-tests/"+file))
	if err != nil {
		t.Fatal(err)
	}
	var items []json.RawMessage
	if err := json.Unmarshal(data, &items); err != nil || len(items) == 0 {
		t.Fatalf("%s has %d items: %v", file, len(items), err)
	}
	for pair := range slices.Chunk(items, 2) {
		var input In
		var want any
		if json.Unmarshal(pair[0], &input) != nil || json.Unmarshal(pair[1], &want) != nil {
			t.Fatalf("%s: cannot read the case %s", file, pair[0])
		}
		run(input, want)
	}
}

// ExpectJSON fails the test if got is not want.
func ExpectJSON(t *testing.T, input, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%q\n got %v\nwant %v", input, got, want)
	}
}
