package main

import (
	"context"
	"encoding/binary"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// listeningAddresses returns the address of each TCP socket on which a process listens.
func listeningAddresses(pid int) (addresses []net.IP) {
	const localColumn, stateColumn, inodeColumn, listening = 1, 3, 9, "0A"
	own := map[string]bool{}
	descriptors, _ := filepath.Glob(fmt.Sprintf("/proc/%d/fd/*", pid))
	for _, descriptor := range descriptors {
		target, _ := os.Readlink(descriptor)
		own[target] = true
	}
	for _, table := range []string{"tcp", "tcp6"} {
		rows, _ := os.ReadFile(fmt.Sprintf("/proc/%d/net/%s", pid, table))
		for row := range strings.Lines(string(rows)) {
			columns := strings.Fields(row)
			if columns[stateColumn] != listening || !own["socket:["+columns[inodeColumn]+"]"] {
				continue
			}
			var address net.IP
			for words, _, _ := strings.Cut(columns[localColumn], ":"); words != ""; words = words[8:] {
				word, _ := strconv.ParseUint(words[:8], 16, 32)
				address = binary.NativeEndian.AppendUint32(address, uint32(word))
			}
			addresses = append(addresses, address)
		}
	}
	return addresses
}

func TestPrismListensOnLoopbackOnly(t *testing.T) {
	for _, runner := range []string{"", "prism", "PrismRunner"} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		dir := t.TempDir()
		input := filepath.Join(dir, "pipe") // holds the job in the middle of its work
		if err := syscall.Mkfifo(input, 0o600); err != nil {
			t.Fatal(err)
		}
		cmd := exec.CommandContext(ctx, os.Args[0], "--runner="+runner, "--grammar=kita", "--input", input, "--output", dir+"/out")
		cmd.Env = append(os.Environ(), asCommand+"=1")
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		var pipe *os.File
		for ; pipe == nil && ctx.Err() == nil; time.Sleep(10 * time.Millisecond) {
			pipe, _ = os.OpenFile(input, os.O_WRONLY|syscall.O_NONBLOCK, 0) // fails until the job reads
		}
		addresses := listeningAddresses(cmd.Process.Pid)
		pipe.Close()
		if err := cmd.Wait(); err != nil || len(addresses) < 2 {
			t.Errorf("--runner=%s: want a job server and a worker pool, got %v, %v", runner, addresses, err)
		}
		for _, address := range addresses {
			if !address.IsLoopback() {
				t.Errorf("--runner=%s listens on %s", runner, address)
			}
		}
	}
}
