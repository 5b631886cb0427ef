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

// Each of the README's programs must compile, and print what the block after it says.
func TestReadmePrograms(t *testing.T) {
	t.Parallel()
	readme, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	readme = bytes.ReplaceAll(readme, []byte("\r\n"), []byte("\n"))
	programs := regexp.MustCompile("(?s)```go\n(package main.*?)```.*?```text\n(.*?)```").FindAllSubmatch(readme, -1)
	if len(programs) != 2 {
		t.Fatalf("README.md has %d programs that say what they print, want 2", len(programs))
	}
	for _, match := range programs {
		wantOutput(t, match[1], match[2])
	}
}

func wantOutput(t *testing.T, program, want []byte) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "main.go")
	err := os.WriteFile(file, program, 0o666)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("go", "run", file)
	cmd.Stderr = os.Stderr
	got, err := cmd.Output()
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("printed %q with error %v, want %q", got, err, want)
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
