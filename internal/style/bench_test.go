package style_test

import (
	"testing"

	"github.com/shapebake/shapebake/internal/style"
	"github.com/shapebake/shapebake/internal/testkit/styletest"
)

const button = `display: inline-block; padding: .375rem .75rem; font-size: 1rem; line-height: 1.5; color: #fff;
	border: 1px solid; border-radius: .375rem; background: #0d6efd; box-shadow: 0 1px 2px, 0 0 #0000`

func BenchmarkBuild(b *testing.B) {
	src := styletest.New(b, "a", map[string]string{"data-squircle": ""}, button)
	b.ReportAllocs()
	for b.Loop() {
		style.Build(src, style.Defaults{}, style.FillColor|style.BorderColors)
	}
}

func BenchmarkKey(b *testing.B) {
	s := styletest.Parse(b, "a", map[string]string{"data-squircle": ""}, button)
	b.ReportAllocs()
	for b.Loop() {
		s.Key()
	}
}
