package main

import (
	"log"
	"net/http"

	"github.com/shapebake/shapebake/cmd/shapebake/internal/inject"
	"github.com/shapebake/shapebake/cmd/shapebake/internal/inspect"
)

// inspection is what --inspect and --record ask for.
type inspection struct {
	showsPanel bool
	recordDir  string
	// inspector is nil without them.
	inspector *inspect.Inspector
}

func addInspectionFlags(line commandLine) *inspection {
	i := new(inspection)
	line.BoolVar(&i.showsPanel, "inspect", false, "show in each page which rounded boxes are still plain, and why (for development)")
	line.StringVar(&i.recordDir, "record", "", "save what the browser makes as samples in `DIR`, for --samples (for development)")
	return i
}

func (i *inspection) isOn() bool { return i.showsPanel || i.recordDir != "" }

// start comes before the config is read, as it makes the folder that --samples may name.
func (i *inspection) start(line commandLine, address string, con console) error {
	if !i.isOn() {
		return nil
	}
	address, err := fullAddress(address)
	if err != nil {
		return err
	}
	if !inspect.IsLoopback(address) {
		return usagef("--inspect and --record are for development, and listen only on loopback, not on %s; give --addr a port alone", address)
	}
	i.inspector, err = inspect.New(inspect.Options{
		ShowsPanel: i.showsPanel, RecordDir: i.recordDir, Log: log.New(con.err, "shapebake: ", 0),
	})
	if err == nil {
		i.inspector.BakesRecording = isSameFolder(i.recordDir, line.settings.SamplesDir)
	}
	return err
}

// watcherOf watches some folders, and the files that the settings name. A recording is no edit: a reload would close
// the dialog that has just been recorded.
func (i *inspection) watcherOf(line commandLine, dirs ...string) *watcher {
	if samples := line.settings.SamplesDir; samples != "" {
		dirs = append(dirs, samples)
	}
	return &watcher{dirs: dirs, files: line.settings.Files(), ignored: i.recordDir}
}

// handlerOf opens a site once. Under inspection, each page that is loaded also follows edits to the settings' files.
func (i *inspection) handlerOf(line commandLine, con console, open func() (inspect.Site, error)) (http.Handler, error) {
	if i.inspector == nil {
		opened, err := open()
		return opened.Baked, err
	}
	files := i.watcherOf(line)
	site, err := newReopeningSite(i, con, files.version(true), open)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		site.at(files.version(inject.IsNavigation(r)), r).ServeHTTP(w, r)
	}), err
}
