package bench

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

const manualPage = "../docs/performance.md"

var write = flag.Bool("write", false, "put the tables into "+manualPage)

// reports are the measured parts of the manual's page, by the names that it and bench/run have for them.
var reports = []struct {
	name string
	run  func(*testing.B, *report)
}{
	{"pixel", reportPixelThemes}, {"squircle", reportSquircleThemes}, {"listing", reportListing}, {"rows", reportRows},
	{"growth", reportGrowth}, {"strain", reportStrain}, {"load", reportLoad}, {"build", reportBuild}, {"card", reportCard},
	{"browser", reportBrowser}, {"machine", reportMachine},
}

func TestMain(m *testing.M) {
	if address := os.Getenv(serverVariable); address != "" {
		serveLoad(address, os.Args[1], os.Args[2] == "cold")
	}
	browsertest.Main(m)
}

// BenchmarkReport prints the tables of docs/performance.md.
func BenchmarkReport(b *testing.B) {
	for _, r := range reports {
		b.Run(r.name, func(b *testing.B) {
			var out report
			r.run(b, &out)
			fmt.Print(out.String())
			if *write && !b.Failed() {
				before, after := aroundReport(b, r.name)
				sitetest.Must(b, os.WriteFile(manualPage, []byte(before+out.String()+after), 0o644))
			}
		})
	}
}

func TestTheManualHasAPlaceForEachReport(t *testing.T) {
	for _, r := range reports {
		aroundReport(t, r.name)
	}
}

// aroundReport returns the manual's page up to a report, and from its end.
func aroundReport(t testing.TB, name string) (before, after string) {
	page, err := os.ReadFile(manualPage)
	sitetest.Must(t, err)
	start, end := "<!-- bench/run "+name+" -->\n", "\n<!-- end -->"
	before, rest, _ := strings.Cut(string(page), start)
	_, after, found := strings.Cut(rest, end)
	if !found {
		t.Fatalf("%s lacks %q, or the %q after it", manualPage, start, end)
	}
	return before + start, end + after
}

// report is Markdown.
type report struct{ strings.Builder }

func (r *report) heading(columns ...string) {
	fmt.Fprintf(r, "\n| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}

func (r *report) row(format string, args ...any) { fmt.Fprintf(r, "| "+format+" |\n", args...) }

func reportMachine(b *testing.B, out *report) {
	processors, err := os.ReadFile("/proc/cpuinfo")
	sitetest.Must(b, err)
	model := runtime.GOARCH
	if found := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(processors); found != nil {
		model = string(found[1])
	}
	node, err := exec.Command("node", "--version").Output()
	sitetest.Must(b, err)
	chromium := browsertest.Eval[string](browsertest.New(b, browsertest.Screen{}), `navigator.userAgent.match(/Chrome\/(\d+)/)[1]`)
	out.heading("Processor", "Cores", "Go", "Node", "Chromium")
	out.row("%s | %d | %s | %s | %s", model, runtime.NumCPU(), strings.TrimPrefix(runtime.Version(), "go"), strings.Trim(string(node), "v\n"), chromium)
}
