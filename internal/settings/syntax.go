package settings

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/shapebake/shapebake/internal/site"
	"github.com/shapebake/shapebake/internal/text/textfile"
)

// yamlError is how the parser words a fault. It leaves out the number of the first line.
var yamlError = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

// parseFile returns the mapping that a config file holds.
func parseFile(file string) (*yaml.Node, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, fmt.Errorf("cannot read the config file %s: %w", file, site.Cause(err))
	}
	text := forgive(string(textfile.Decode(data)))
	// Only UTF-16 and UTF-32 have zero bytes.
	guessed := !utf8.Valid(data) && bytes.IndexByte(data, 0) < 0
	all := &yaml.Node{Kind: yaml.MappingNode}
	for decoder := yaml.NewDecoder(strings.NewReader(text)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			place := strings.TrimSuffix(file+yamlError.ReplaceAllString(yamlError.FindString(err.Error()), ":$1"), ":")
			return nil, fmt.Errorf("%s: %s; write YAML or JSON, and put selectors in quotes",
				place, yamlError.ReplaceAllString(err.Error(), ""))
		}
		top := document.Content[0]
		if top.Kind != yaml.MappingNode && top.Tag != "!!null" {
			return nil, fmt.Errorf("%s:%d: write each setting as a key, a colon, a blank and a value, such as \"pixel-size: 6\"", file, top.Line)
		}
		if n := firstBeyondASCII(top); guessed && n != nil {
			return nil, fmt.Errorf("%s:%d: the file is not UTF-8, so %q may be misread; save it as UTF-8", file, n.Line, n.Value)
		}
		all.Content = append(all.Content, top.Content...)
	}
}

var (
	// passedOver is a // comment, or the fence of a Markdown block that was copied with its text.
	passedOver  = regexp.MustCompile("(?m)^[ \t]*//.*|^```[a-z]*[ \t]*$")
	indentation = regexp.MustCompile(`(?m)^[ \t]+`)
)

// forgive mends what has one meaning but that the parser refuses, and keeps each line's number.
func forgive(text string) string {
	// Text copied from a web page has no-break spaces, and DOS editors end a file with Ctrl-Z.
	text = strings.TrimRight(strings.ReplaceAll(text, "\u00a0", " "), "\x1a \t\n") + "\n"
	text = passedOver.ReplaceAllString(text, "")
	text = indentation.ReplaceAllStringFunc(text, strings.NewReplacer("\t", "  ").Replace)
	if strings.HasPrefix(strings.TrimSpace(text), "{") {
		text = jsonEscape.ReplaceAllStringFunc(text, unescapeForYAML)
	}
	return text
}

// jsonEscape finds the escapes of JSON that the parser lacks: a slash and a surrogate pair. It steps over `\\`.
var jsonEscape = regexp.MustCompile(`\\[\\/]|(?i:\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2})`)

func unescapeForYAML(escape string) string {
	var text string
	if escape == `\\` || json.Unmarshal([]byte(`"`+escape+`"`), &text) != nil {
		return escape
	}
	return text
}

func firstBeyondASCII(n *yaml.Node) *yaml.Node {
	if utf8.RuneCountInString(n.Value) < len(n.Value) {
		return n
	}
	for _, child := range n.Content {
		if found := firstBeyondASCII(child); found != nil {
			return found
		}
	}
	return nil
}
