package emit

import (
	"encoding/binary"

	"github.com/shapebake/shapebake/internal/cascaded"
	"github.com/shapebake/shapebake/internal/paint"
)

// record is what an id is a digest of. Ids are stored in pages and site sheets, so the encoding is fixed: a number is
// an unsigned varint, a flag is the number 0 or 1, a text is its length and its bytes, and a list is its length and
// its items.
type record []byte

func (r record) number(n uint64) record { return binary.AppendUvarint(r, n) }

func (r record) count(n int) record { return r.number(uint64(max(n, 0))) }

func (r record) flag(isSet bool) record {
	if isSet {
		return r.number(1)
	}
	return r.number(0)
}

func (r record) text(texts ...string) record {
	for _, text := range texts {
		r = append(r.count(len(text)), text...)
	}
	return r
}

func (r record) tests(tests []cascaded.Test) record {
	r = r.count(len(tests))
	for _, t := range tests {
		r = r.text(t.CSS).count(t.Up).count(t.Ancestors)
	}
	return r
}

func (r record) selectors(selectors []cascaded.Selector) record {
	r = r.count(len(selectors))
	for _, s := range selectors {
		r = r.text(s.CSS)
	}
	return r
}

func (r record) settings(settings []cascaded.Setting) record {
	r = r.count(len(settings))
	for _, s := range settings {
		r = r.number(uint64(s.Color)).text(s.Value).flag(s.Important)
	}
	return r
}

func (r record) digest() string { return paint.Digest(string(r)) }
