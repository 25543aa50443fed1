package textfile_test

import (
	"testing"

	"github.com/shapebake/shapebake/internal/text/textfile"
)

func TestDecode(t *testing.T) {
	for data, want := range map[string]string{
		"":                                 "",
		"{é":                               "{é",
		"\xef\xbb\xbf{é":                   "{é",
		"\xff\xfe{\x00\xe9\x00":            "{é",
		"{\x00\xe9\x00":                    "{é",
		"\xfe\xff\x00{\x00\xe9":            "{é",
		"\x00{\x00\xe9":                    "{é",
		"\xff\xfe\x00\x00{\x00\x00\x00":    "{",
		"{\x00\x00\x00\xe9\x00\x00\x00":    "{é",
		"\x00\x00\xfe\xff\x00\x00\x00\xe9": "é",
		"\xff\xfe\x3d\xd8\x00\xde":         "😀",
		"{\xe9\x80█":                       "{é€█",
		"a\r\nb\rc\n":                      "a\nb\nc\n",
	} {
		if got := string(textfile.Decode([]byte(data))); got != want {
			t.Errorf("%q: got %q, want %q", data, got, want)
		}
	}
}
