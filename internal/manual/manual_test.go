// Package manual has only tests, which hold the README and the docs to the code.
package manual

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

// The README's program must compile, and print what the block after it says.
func TestReadmeProgram(t *testing.T) {
	t.Parallel()
	readme, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	readme = bytes.ReplaceAll(readme, []byte("\r\n"), []byte("\n"))
	match := regexp.MustCompile("(?s)```go\n(package main.*?)```.*?```text\n(.*?)```").FindSubmatch(readme)
	if match == nil {
		t.Fatal("README.md has no program that says what it prints")
	}
	file := filepath.Join(t.TempDir(), "main.go")
	err = os.WriteFile(file, match[1], 0o666)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("go", "run", file)
	cmd.Stderr = os.Stderr
	got, err := cmd.Output()
	if err != nil || !bytes.Equal(got, match[2]) {
		t.Errorf("printed %q with error %v, want %q", got, err, match[2])
	}
}
