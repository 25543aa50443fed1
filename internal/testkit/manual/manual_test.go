package manual

import (
	"io/fs"
	"os"
	"path"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/internal/settings"
	"github.com/shapebake/shapebake/middleware"
)

var checkout = os.DirFS("../../..")

func read(t *testing.T, name string) string {
	text, err := fs.ReadFile(checkout, name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func pages(t *testing.T) []Page {
	all, err := Read(checkout)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestParse(t *testing.T) {
	page := Parse("docs/a.md", "# A\n\n- item\n  ```html warns width=300 --pixel '.a b'\n  <p>\n    x\n  ```\n\n![A](img/a.png)\n```sh\nls\n```\n![B](img/b.png)")
	want := []Block{
		{Line: 4, Language: "html", Text: "<p>\n  x\n", Marks: map[string]string{"warns": "", "width": "300"}, Flags: "--pixel '.a b'", Picture: "docs/img/a.png"},
		{Line: 10, Language: "sh", Text: "ls\n", Marks: map[string]string{}},
	}
	if !reflect.DeepEqual(page.Blocks, want) || strings.Contains(page.Prose(), "<p>") {
		t.Errorf("%+v", page.Blocks)
	}
}

var (
	link        = regexp.MustCompile(`\]\(([^):]*)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation = regexp.MustCompile(`[^\w -]`)
)

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range pages(t) {
		name := page.Name
		for _, match := range link.FindAllStringSubmatch(page.Prose(), -1) {
			file, anchor, _ := strings.Cut(match[1], "#")
			target := name
			if file != "" {
				target = path.Join(path.Dir(name), file)
			}
			if _, err := fs.Stat(checkout, target); err != nil || anchor != "" && !hasAnchor(read(t, target), anchor) {
				t.Errorf("%s: nothing is at %s", name, match[1])
			}
		}
	}
}

func hasAnchor(page, anchor string) bool {
	for _, match := range heading.FindAllStringSubmatch(page, -1) {
		if strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-") == anchor {
			return true
		}
	}
	return false
}

func TestEveryLimitIsDocumented(t *testing.T) {
	page := read(t, "docs/limits.md")
	for field := range reflect.TypeFor[middleware.Limits]().Fields() {
		if !strings.Contains(page, "`"+field.Name+"`") {
			t.Errorf("docs/limits.md lacks %s", field.Name)
		}
	}
}

func TestEverySettingIsDocumented(t *testing.T) {
	page := read(t, "docs/cli.md")
	for _, s := range settings.All {
		if !strings.Contains(page, "`--"+s.Flag+"`") || !strings.Contains(page, "`"+s.Field+"`") {
			t.Errorf("docs/cli.md lacks --%s or %s", s.Flag, s.Field)
		}
	}
}
