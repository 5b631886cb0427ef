// Package manual has only tests, which hold the README and the docs to the code.
package manual

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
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

// anchor returns the fragment that links to a Markdown heading.
func anchor(heading string) string {
	words := strings.ToLower(strings.Trim(heading, "# \r\n"))
	plain := regexp.MustCompile(`[^\pL\pN -]`).ReplaceAllString(words, "")
	return strings.ReplaceAll(plain, " ", "-")
}

func hasHeading(page []byte, fragment string) bool {
	for line := range strings.Lines(string(page)) {
		if strings.HasPrefix(line, "#") && anchor(line) == fragment {
			return true
		}
	}
	return false
}

// Each answer stands once and is linked from elsewhere, so every link must lead to it.
func TestLinks(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatalf("found %d pages, with error %v", len(pages), err)
	}
	link := regexp.MustCompile(`\]\(([^)#]*)#?([^)]*)\)`)
	for _, page := range append(pages, "../../README.md", "../../CONTRIBUTING.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range link.FindAllStringSubmatch(string(text), -1) {
			target := page
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(page), match[1])
			}
			linked, err := os.ReadFile(target)
			if err != nil || match[2] != "" && !hasHeading(linked, match[2]) {
				t.Errorf("%s: the link %s leads nowhere", page, match[0])
			}
		}
	}
}
