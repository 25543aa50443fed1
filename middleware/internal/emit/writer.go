package emit

import (
	"bytes"
	"sync"
)

// writer builds a stylesheet with nested rules.
type writer struct {
	bytes.Buffer
	// pseudo is the pseudo-element that [writer.rules] writes for, or "".
	pseudo string
}

var spareWriters = sync.Pool{New: func() any { return new(writer) }}

func newWriter() *writer { return spareWriters.Get().(*writer) }

func (w *writer) release() {
	w.Reset()
	spareWriters.Put(w)
}

func (w *writer) write(parts ...string) {
	for _, part := range parts {
		w.WriteString(part)
	}
}

// close ends some blocks. The last declaration needs no semicolon.
func (w *writer) close(blocks int) {
	if text := w.Bytes(); blocks > 0 && len(text) > 0 && text[len(text)-1] == ';' {
		w.Truncate(len(text) - 1)
	}
	for range blocks {
		w.WriteByte('}')
	}
}

// enter closes and opens at-rules, to get from those that are open to those that are wanted.
func (w *writer) enter(open, wanted []string) []string {
	common := 0
	for common < min(len(wanted), len(open)) && wanted[common] == open[common] {
		common++
	}
	w.close(len(open) - common)
	for _, atRule := range wanted[common:] {
		w.write(atRule, "{")
	}
	return wanted
}

// rules writes the inside of an element's block. shared names the values that stand elsewhere. & comes last in each
// selector, as browsers test from the left and & is the long part.
func (w *writer) rules(rules []rule, shared *sharedValues, priority string) {
	var open []string
	for i, r := range rules {
		if len(r.settings) == 0 {
			continue
		}
		open = w.enter(open, r.atRules)
		nested := 1
		switch {
		case r.where != "*":
			w.write(":where(", r.where, ")&", w.pseudo, "{")
		case i > 0 || len(open) > 0 || w.pseudo != "":
			w.write("&", w.pseudo, "{") // Older browsers move bare declarations ahead of the rules before them.
		default:
			nested = 0
		}
		for _, s := range r.settings {
			w.write(s.name, ":", shared.shorten(s.value, func(string) {}), priority, ";")
		}
		w.close(nested)
	}
	w.enter(open, nil)
}
