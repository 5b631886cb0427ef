package screenmin_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

// The README's program must compile, and print what its comment says.
func TestReadmeProgram(t *testing.T) {
	t.Parallel()
	readme, err := os.ReadFile("README.md")
	if err != nil {
		t.Fatal(err)
	}
	match := regexp.MustCompile("(?s)```go\r?\n(package main.*?// prints ([^\r\n]*).*?)```").FindSubmatch(readme)
	if match == nil {
		t.Fatal("README.md has no program that says what it prints")
	}
	file := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(file, match[1], 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("go", "run", file)
	cmd.Stderr = os.Stderr
	if got, err := cmd.Output(); err != nil || string(got) != string(match[2])+"\n" {
		t.Errorf("printed %q with error %v, want %q", got, err, match[2])
	}
}
