package ginrecipe

import (
	"html/template"
	"io"
	"net/http"
	"testing"

	"github.com/gin-gonic/gin"

	"github.com/shapebake/shapebake/middleware"
	"github.com/shapebake/shapebake/recipes/internal/check"
)

func TestGin(t *testing.T) {
	gin.SetMode(gin.TestMode)
	engine := gin.New()
	engine.SetHTMLTemplate(template.Must(template.New("card").Parse(check.Card)))
	engine.GET("/", func(c *gin.Context) { c.HTML(http.StatusOK, "card", nil) })
	engine.NoRoute(func(c *gin.Context) { c.HTML(http.StatusNotFound, "card", nil) })
	engine.GET("/events", func(c *gin.Context) {
		c.Stream(func(io.Writer) bool { c.SSEvent("card", check.Card); return false })
	})
	h := Server(check.Baker(t, middleware.Config{}), engine, check.Static).Handler

	page := check.GetBaked(t, h, "/")
	if status, body := check.Get(t, h, "/none"); status != http.StatusNotFound || body != page {
		t.Errorf("the error page is %d %q", status, body)
	}
	if _, body := check.Get(t, h, "/events"); body != "event:card\ndata:"+check.Card+"\n\n" {
		t.Errorf("the event is %q", body)
	}
}
