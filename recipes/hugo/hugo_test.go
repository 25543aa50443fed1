// Package hugorecipe tests site/build.sh, which bakes a Hugo site after it is built.
package hugorecipe

import (
	"os"
	"testing"

	"github.com/shapebake/shapebake/internal/testkit/programtest"
	"github.com/shapebake/shapebake/internal/testkit/sitetest"
	"github.com/shapebake/shapebake/recipes/internal/check"
)

func TestBuildScript(t *testing.T) {
	programtest.Need(t, "hugo")
	programtest.InstallCommand(t)
	site := t.TempDir()
	sitetest.Must(t, os.CopyFS(site, os.DirFS("site")))
	programtest.Run(t, site, "sh", "build.sh")
	built := sitetest.Read(t, site)
	check.Baked(t, built["public/index.html"])
	check.Baked(t, built["public/first/index.html"])
}
