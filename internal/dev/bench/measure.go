package main

import (
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// job is a command, and the file that is its standard input.
type job struct {
	command []string
	input   string
	lingers bool // its input stays open for a while, so that the memory of a short run is seen
}

// pause is an input that ends after a while.
type pause time.Duration

func (p pause) Read([]byte) (int, error) {
	time.Sleep(time.Duration(p))
	return 0, io.EOF
}

func on(input string, command ...string) job { return job{command: command, input: input} }

// cost is what a job took: seconds of CPU and of wall time, and MiB.
type cost struct {
	cpu, wall, peak float64
	output          uint32 // its checksum
}

// measure returns the median cost of each job. They take turns, so that a slow
// spell of the machine falls on all alike.
func (b *bench) measure(runs int, jobs ...job) []cost {
	costs := make([][]cost, len(jobs))
	for range runs {
		for i, j := range jobs {
			costs[i] = append(costs[i], b.once(j))
		}
	}
	medians := make([]cost, len(jobs))
	for i, all := range costs {
		medians[i] = medianCost(all)
	}
	return medians
}

// compared is a job's median cost, and its CPU over a peer's in each run.
type compared struct {
	cost
	ratios []float64
}

func (c compared) String() string {
	least, most := slices.Min(c.ratios), slices.Max(c.ratios)
	return fmt.Sprintf("%.2f times MeCab's (%.2f to %.2f)", median(c.ratios), least, most)
}

// compare is measure for long jobs. The machine's speed may change within a round, so the
// peer runs just before and after each job, which is compared with the mean of those two.
func (b *bench) compare(runs int, peer job, jobs ...job) (cost, []compared) {
	ofPeer, costs, results := []cost{b.once(peer)}, make([][]cost, len(jobs)), make([]compared, len(jobs))
	for range runs {
		for i, j := range jobs {
			before, own, after := ofPeer[len(ofPeer)-1], b.once(j), b.once(peer)
			ofPeer, costs[i] = append(ofPeer, after), append(costs[i], own)
			results[i].ratios = append(results[i].ratios, 2*own.cpu/(before.cpu+after.cpu))
		}
	}
	for i, all := range costs {
		results[i].cost = medianCost(all)
	}
	return medianCost(ofPeer), results
}

func (b *bench) once(j job) cost {
	if b.err != nil {
		return cost{}
	}
	c, err := j.run(filepath.Join(b.dir, "output"))
	if err != nil {
		b.err = fmt.Errorf("%s: %w", strings.Join(j.command, " "), err)
	}
	return c
}

func medianCost(all []cost) cost {
	middle := func(of func(cost) float64) float64 {
		values := make([]float64, len(all))
		for run, c := range all {
			values[run] = of(c)
		}
		return median(values)
	}
	return cost{
		middle(func(c cost) float64 { return c.cpu }), middle(func(c cost) float64 { return c.wall }),
		middle(func(c cost) float64 { return c.peak }), all[0].output,
	}
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

func (j job) run(outputPath string) (cost, error) {
	input, err := os.Open(j.input)
	if err != nil {
		return cost{}, err
	}
	defer input.Close()
	output, err := os.Create(outputPath)
	if err != nil {
		return cost{}, err
	}
	defer output.Close()
	cmd := exec.Command(j.command[0], j.command[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = input, output, os.Stderr
	if j.lingers {
		cmd.Stdin = io.MultiReader(input, pause(3*time.Second))
	}

	start := time.Now()
	if err := cmd.Start(); err != nil {
		return cost{}, err
	}
	done, peak := make(chan struct{}), make(chan float64)
	go func() { peak <- watchMemory(cmd.Process.Pid, done) }()
	err = cmd.Wait()
	wall := time.Since(start)
	close(done)
	c := cost{
		cpu:  (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(),
		wall: wall.Seconds(), peak: <-peak,
	}
	if err != nil {
		return c, err
	}
	sum := crc32.NewIEEE()
	_, err = io.Copy(sum, io.NewSectionReader(output, 0, 1<<62))
	c.output = sum.Sum32()
	return c, err
}

// watchMemory returns a Linux process's peak resident memory in MiB, mapped files
// included. The figure that wait returns would count this process's own peak.
func watchMemory(pid int, done <-chan struct{}) (peak float64) {
	for tick := time.Tick(50 * time.Millisecond); ; {
		select {
		case <-done:
			return peak
		case <-tick:
		}
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid)) // it may just have ended
		var kib float64
		if _, rest, ok := strings.Cut(string(status), "VmHWM:"); ok {
			if _, err := fmt.Sscan(rest, &kib); err == nil {
				peak = kib / 1024
			}
		}
	}
}
