package middleware_test

import (
	"testing"

	"github.com/shapebake/shapebake/browser/browsertest"
	"github.com/shapebake/shapebake/internal/testkit/baketest"
	"github.com/shapebake/shapebake/middleware"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

// bake is for pages that give no warning.
func bake(t *testing.T, page string) string {
	t.Helper()
	return baketest.HTML(t, middleware.Config{}, page)
}
