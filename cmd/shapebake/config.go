package main

import (
	"errors"
	"flag"
	"fmt"
	"log/slog"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/shapebake/shapebake/middleware"
)

// inFlagTerms rewrites the library's messages, whose cures name fields of its Config, for users of the command.
var inFlagTerms = strings.NewReplacer(
	"Config.AllowedHosts", "--allow-host",
	"Config.FragmentStylesheets", "--fragment-css",
	"Config.PixelSize", "--pixel-size",
	"Config.Smoothing", "--smoothing",
	"Config.StateClasses", "--state-class",
	"Config.StateAttributes", "--state-attr",
	"Config.Icons", "--icons",
	"Config.Assets", "the site's folder",
	"Config.Limits.", "--limit ",
	"Limits.", "--limit ",
)

// configFlags are the flags that every baking command has.
type configFlags struct {
	config    middleware.Config
	iconFiles []string
}

func addConfigFlags(line commandLine) *configFlags {
	f, c := &configFlags{}, new(flag.FlagSet)
	// The commands print warnings themselves.
	f.config.Logger = slog.New(slog.DiscardHandler)
	c.Func("pixel-size", "block size in `PX` where the markup gives none (default 4)", f.setPixelSize)
	c.Func("smoothing", "corner smoothing `N`, up to 1, where the markup gives none (default 0.6)", f.setSmoothing)
	c.BoolVar(&f.config.PreserveSmoothing, "preserve-smoothing", false, "keep the smoothing of corners that are short of room")
	c.Func("allow-host", "fetch stylesheets from `HOST`, such as a CDN (repeatable)", appendList(&f.config.AllowedHosts))
	c.Func("state-class", "a `CLASS` that scripts toggle (repeatable)", appendList(&f.config.StateClasses))
	c.Func("state-attr", "an attribute `NAME` that scripts toggle (repeatable)", appendList(&f.config.StateAttributes))
	c.Func("fragment-css", "`URL` of a stylesheet for HTML fragments (repeatable)", appendOne(&f.config.FragmentStylesheets))
	c.Func("icons", "a JSON `FILE` of pixel icons, or builtin (repeatable)", appendOne(&f.iconFiles))
	c.Func("limit", "set a limit: `NAME=VALUE`, such as BodyBytes=32MiB (repeatable)", f.setLimit)
	c.VisitAll(func(common *flag.Flag) {
		line.Var(common.Value, common.Name, common.Usage)
		line.common[common.Name] = true
	})
	return f
}

func addBaseFlag(c commandLine) *string {
	return c.String("base", "", "`URL` or path at which the site is published (default /)")
}

// load returns the Config that the parsed flags describe.
func (f *configFlags) load() (middleware.Config, error) {
	var err error
	f.config.Icons, err = loadIcons(f.iconFiles)
	return f.config, err
}

func appendOne(list *[]string) func(string) error {
	return func(value string) error {
		*list = append(*list, value)
		return nil
	}
}

// appendList also takes several values with commas between them.
func appendList(list *[]string) func(string) error {
	return func(values string) error {
		*list = append(*list, strings.Fields(strings.ReplaceAll(values, ",", " "))...)
		return nil
	}
}

func (f *configFlags) setPixelSize(value string) error {
	size, err := strconv.Atoi(strings.TrimSuffix(value, "px"))
	if err != nil || size < 1 {
		return errors.New("write a whole number of px, such as 4")
	}
	f.config.PixelSize = size
	return nil
}

func (f *configFlags) setSmoothing(value string) error {
	smoothing, err := strconv.ParseFloat(value, 64)
	if err != nil || math.IsNaN(smoothing) || smoothing < 0 || smoothing > 1 {
		return errors.New("write a number from 0 to 1, such as 0.6")
	}
	// In a Config, zero means the default.
	f.config.Smoothing = max(smoothing, 1e-9)
	return nil
}

// setLimit sets a field of Limits by the name that warnings use for it.
func (f *configFlags) setLimit(setting string) error {
	name, value, _ := strings.Cut(setting, "=")
	limits := reflect.ValueOf(&f.config.Limits).Elem()
	field := limits.FieldByNameFunc(func(n string) bool { return strings.EqualFold(n, strings.ReplaceAll(name, "-", "")) })
	if !field.IsValid() {
		var names []string
		for known := range limits.Type().Fields() {
			names = append(names, known.Name)
		}
		return fmt.Errorf("the limits are %s", strings.Join(names, ", "))
	}
	if field.Type() == reflect.TypeFor[time.Duration]() {
		duration, err := time.ParseDuration(value)
		if err != nil {
			return fmt.Errorf("write a time, such as %s=5s", name)
		}
		field.SetInt(int64(duration))
		return nil
	}
	amount, ok := parseAmount(value)
	if !ok {
		return fmt.Errorf("write a whole number, with KiB, MiB or GiB if you like, such as %s=512", name)
	}
	field.SetInt(int64(amount))
	return nil
}

func parseAmount(text string) (int, bool) {
	unit := 1
	for i, suffix := range []string{"KiB", "MiB", "GiB"} {
		if number, ok := strings.CutSuffix(text, suffix); ok {
			text, unit = number, 1<<(10*(i+1))
			break
		}
	}
	n, err := strconv.Atoi(text)
	return n * unit, err == nil && n*unit/unit == n
}
