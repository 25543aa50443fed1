package bench

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

func reportBuild(b *testing.B, out *report) {
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	dir := b.TempDir()
	command := filepath.Join(dir, "shapebake")
	compile := exec.Command("go", "build", "-o", command, "./cmd/shapebake")
	compile.Dir = ".."
	must(compile.Run())

	responses := newTemplate(listing(listingCards, 1))
	out.heading("`build`", "Cores", "Time", "Peak memory")
	for _, pages := range []int{200, 2000} {
		source := filepath.Join(dir, strconv.Itoa(pages))
		for i := range pages {
			folder := filepath.Join(source, strconv.Itoa(i/100))
			must(os.MkdirAll(folder, 0o755))
			must(os.WriteFile(filepath.Join(folder, fmt.Sprintf("%d.html", i)), responses.response(nil, uint64(i)), 0o644))
		}
		must(os.WriteFile(filepath.Join(source, "bootstrap.min.css"), bootstrap(b), 0o644))
		var seconds, megabytes [3][]float64
		for range 3 {
			for cores := 1; cores <= 2; cores++ {
				baked := filepath.Join(dir, "out")
				must(os.RemoveAll(baked))
				// Else the kernel writes the last run's files meanwhile, which is free only for the run that leaves a core idle.
				syscall.Sync()
				// taskset also keeps the garbage collector and blocked system calls off the other core.
				build := exec.Command("taskset", "-c", fmt.Sprintf("0-%d", cores-1), command, "build", "-o", baked, source)
				start := time.Now()
				must(build.Start())
				peak := watchMemory(build.Process.Pid)
				must(build.Wait())
				seconds[cores], megabytes[cores] = append(seconds[cores], time.Since(start).Seconds()), append(megabytes[cores], <-peak)
			}
		}
		one, two := median(seconds[1]), median(seconds[2])
		out.row("%d listings | 1 | %.2f s | %.0f MB", pages, one, median(megabytes[1]))
		out.row("%d listings | 2 | %.2f s, %.2f x faster | %.0f MB", pages, two, one/two, median(megabytes[2]))
	}
}

// watchMemory sends a Linux process's peak resident megabytes once it has ended. The figure that wait4 gives would
// include this process's own, from before the exec.
func watchMemory(pid int) <-chan float64 {
	peak := make(chan float64, 1)
	go func() {
		kilobytes := 0.0
		for {
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
			_, after, running := strings.Cut(string(status), "VmHWM:")
			if _, err := fmt.Sscan(after, &kilobytes); !running || err != nil {
				peak <- kilobytes / 1000
				return
			}
			time.Sleep(50 * time.Millisecond)
		}
	}()
	return peak
}
