package main

import (
	"context"
	"io"
	"log"
	"log/slog"

	"github.com/shapebake/shapebake/middleware"
)

// warningLogger prints a server's warnings in the form that build gives them.
func warningLogger(w io.Writer, name fileNamer) *slog.Logger {
	return slog.New(warningHandler{log.New(w, "", 0), name})
}

type warningHandler struct {
	out  *log.Logger
	name fileNamer
}

func (h warningHandler) Handle(_ context.Context, record slog.Record) error {
	var w middleware.Warning
	texts := map[string]*string{"file": &w.File, "element": &w.Element, "cause": &w.Cause, "cure": &w.Cure}
	for attr := range record.Attrs {
		if text := texts[attr.Key]; text != nil {
			*text = attr.Value.String()
		} else if attr.Key == "line" && attr.Value.Kind() == slog.KindInt64 {
			w.Line = int(attr.Value.Int64())
		}
	}
	return h.out.Output(0, printable(localWarning(w, h.name).String()))
}

func (warningHandler) Enabled(_ context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn
}
func (h warningHandler) WithAttrs([]slog.Attr) slog.Handler { return h }
func (h warningHandler) WithGroup(string) slog.Handler      { return h }
