package check

import (
	"os"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
)

// NpmBuild runs "npm run build" in a copy of the folder site, which needs the named package, and expects a baked
// dist/index.html.
func NpmBuild(t *testing.T, npmPackage string) {
	t.Helper()
	site := t.TempDir()
	sitetest.Must(t, os.CopyFS(site, os.DirFS("site")))
	programtest.LendNodeModules(t, site, npmPackage)
	programtest.InstallCommand(t)
	programtest.Run(t, site, "npm", "run", "build")
	Baked(t, sitetest.Read(t, site)["dist/index.html"])
}
