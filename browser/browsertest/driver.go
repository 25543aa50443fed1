package browsertest

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shapebake/shapebake/internal/testkit/programtest"
)

// Driver works a page with a real mouse and keyboard, in any engine. Its methods are those of [Tab].
type Driver interface {
	Run(script string)
	WaitFor(expression string)
	Click(selector string)
	Type(keys string)
}

// Drive opens a URL in a browser that ends with the test.
func Drive(t testing.TB, engine Engine, origin, path string) Driver {
	t.Helper()
	if engine == Chromium {
		tab := New(t, Screen{})
		tab.Open(origin + path)
		return tab
	}
	skipIfShort(t)
	size, address := image.Pt(1280, 1000), programtest.FreeAddress(t)
	d := &webDriver{t: t}
	var browser *exec.Cmd
	if engine == Firefox {
		browser = firefoxAt(t, origin, size, address)
	} else {
		browser = exec.Command(findProgram(t, "WebKitWebDriver", "WebKitWebDriver"), "--port="+portOf(address))
	}
	browser.Env = []string{"DISPLAY=" + startDisplay(t, size).name, "GDK_BACKEND=x11", "HOME=" + t.TempDir(), "PATH=" + os.Getenv("PATH")}
	startUntilCleanup(t, browser)
	if connection := dial(t, address); engine == Firefox {
		d.send = marionette(t, connection)
	} else {
		d.send = overHTTP(t, address)
	}
	d.do(navigate, object{"url": origin + path})
	return d
}

func firefoxAt(t testing.TB, origin string, size image.Point, address string) *exec.Cmd {
	t.Helper()
	browser := firefox(t, origin, size, 1)
	browser.Args[len(browser.Args)-1] = "--marionette" // in place of the first page
	profile := browser.Args[slices.Index(browser.Args, "--profile")+1]
	if err := os.WriteFile(filepath.Join(profile, "prefs.js"), fmt.Appendf(nil, `user_pref("marionette.port",%s);`, portOf(address)), 0o600); err != nil {
		t.Fatal(err)
	}
	return browser
}

func dial(t testing.TB, address string) net.Conn {
	t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(pollTime) {
		connection, err := net.Dial("tcp", address)
		if err == nil {
			t.Cleanup(func() { _ = connection.Close() })
			return connection
		}
		if time.Now().After(deadline) {
			t.Fatal(err)
		}
	}
}

const pollTime = 50 * time.Millisecond

type object = map[string]any

// command is one of the WebDriver specification, by its path and by Firefox's name for it.
type command struct{ path, name string }

var (
	navigate = command{"/url", "Navigate"}
	execute  = command{"/execute/sync", "ExecuteScript"}
	perform  = command{"/actions", "PerformActions"}
)

// sender returns the value of a command.
type sender func(command, object) (any, error)

// marionette speaks Firefox's own protocol, which needs no geckodriver. A message is its length, a colon and JSON.
func marionette(t testing.TB, connection net.Conn) sender {
	t.Helper()
	in := bufio.NewReader(connection)
	receive := func(message any) error {
		var length int64
		if _, err := fmt.Fscanf(in, "%d:", &length); err != nil {
			return err
		}
		text, _ := io.ReadAll(io.LimitReader(in, length)) // A short one is no JSON.
		return json.Unmarshal(text, message)
	}
	send := func(c command, parameters object) (any, error) {
		_ = connection.SetDeadline(time.Now().Add(patience))
		text, _ := json.Marshal([]any{0, 0, "WebDriver:" + c.name, parameters})
		_, _ = fmt.Fprintf(connection, "%d:%s", len(text), text) // If that fails, so does the answer.
		var failure, result object
		if err := receive(&[]any{new(int), new(int), &failure, &result}); err != nil || failure == nil {
			return result["value"], err
		}
		return nil, fmt.Errorf("%v", failure["message"])
	}
	if err := receive(new(object)); err != nil {
		t.Fatalf("Firefox's greeting: %v", err)
	}
	if _, err := send(command{name: "NewSession"}, object{}); err != nil {
		t.Fatal(err)
	}
	return send
}

func overHTTP(t testing.TB, address string) sender {
	t.Helper()
	session, client := "http://"+address+"/session", http.Client{Timeout: patience}
	request := func(method, path string, parameters object) (any, error) {
		text, _ := json.Marshal(parameters)
		r, _ := http.NewRequest(method, session+path, bytes.NewReader(text))
		response, err := client.Do(r)
		if err != nil {
			return nil, err
		}
		defer response.Body.Close()
		var answer struct{ Value any }
		if err = json.NewDecoder(response.Body).Decode(&answer); err == nil && response.StatusCode != http.StatusOK {
			err = fmt.Errorf("%v", answer.Value)
		}
		return answer.Value, err
	}
	started, err := request(http.MethodPost, "", object{"capabilities": object{}})
	if err != nil {
		t.Fatal(err)
	}
	session += fmt.Sprint("/", started.(object)["sessionId"])
	t.Cleanup(func() { _, _ = request(http.MethodDelete, "", object{}) })
	return func(c command, parameters object) (any, error) { return request(http.MethodPost, c.path, parameters) }
}

type webDriver struct {
	t    testing.TB
	send sender
}

func (d *webDriver) do(c command, parameters object) any {
	d.t.Helper()
	value, err := d.send(c, parameters)
	if err != nil {
		d.t.Fatalf("%s %v: %v", c.name, parameters, err)
	}
	return value
}

// eval runs a script in the page's own scope, where Firefox would use a sandbox.
func (d *webDriver) eval(script string) any {
	d.t.Helper()
	return d.do(execute, object{"script": "return window.eval(arguments[0])", "args": []string{script}})
}

func (d *webDriver) Run(script string) {
	d.t.Helper()
	d.eval(script + ";null")
}

func (d *webDriver) WaitFor(expression string) {
	d.t.Helper()
	for deadline := time.Now().Add(patience); d.eval("Boolean("+expression+")") != true; time.Sleep(pollTime) {
		if time.Now().After(deadline) {
			d.t.Fatalf("%s did not come true", expression)
		}
	}
}

func (d *webDriver) Click(selector string) {
	d.t.Helper()
	move := d.eval(fmt.Sprintf(`((r) => ({type: "pointerMove", x: Math.round(r.x + r.width/2), y: Math.round(r.y + r.height/2)}))(
		document.querySelector(%q).getBoundingClientRect())`, selector))
	actions := []any{move, object{"type": "pointerDown", "button": 0}, object{"type": "pointerUp", "button": 0}}
	d.do(perform, object{"actions": []object{{"type": "pointer", "id": "mouse", "parameters": object{"pointerType": "mouse"}, "actions": actions}}})
}

var keyCodes = strings.NewReplacer(KeyTab, "\ue004", KeyEnter, "\ue006", KeyEscape, "\ue00c", " ", "\ue00d")

func (d *webDriver) Type(keys string) {
	d.t.Helper()
	var actions []object
	for _, key := range keyCodes.Replace(keys) {
		actions = append(actions, object{"type": "keyDown", "value": string(key)}, object{"type": "keyUp", "value": string(key)})
	}
	d.do(perform, object{"actions": []object{{"type": "key", "id": "keyboard", "actions": actions}}})
}
