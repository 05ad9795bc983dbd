package main

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/shlex"
	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/testkit"
)

// A block of the manual that is marked sh needs nothing but the examples, and is run. One that is marked
// shell needs a user's files, a cluster or minutes, so only its commands and flags are checked.
var block = regexp.MustCompile("(?s)```(sh|shell)\n(.*?)```")

func eachPage(t *testing.T, test func(t *testing.T, path, text string)) {
	for _, path := range append(testkit.Must(filepath.Glob("../../docs/*.md")), "../../README.md") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			test(t, path, string(testkit.Must(os.ReadFile(path))))
		})
	}
}

func TestTheCommandsOfTheManualWork(t *testing.T) {
	eachPage(t, func(t *testing.T, _, text string) {
		script := ""
		for _, found := range block.FindAllStringSubmatch(text, -1) {
			checkCommands(t, found[2])
			if found[1] == "sh" {
				script += found[2]
			}
		}
		for _, program := range []string{"cbc", "python3"} {
			if strings.Contains(script, program+" ") {
				testkit.Command(t, program)
			}
		}
		shell := testkit.Command(t, "bash", "-exc", strings.ReplaceAll(script, " && ", "\n"))
		shell.Env = append(os.Environ(), "CARONA_HIGHS="+testkit.HiGHS(t).Path())
		if err := os.CopyFS(filepath.Join(shell.Dir, "examples"), os.DirFS("../../examples")); err != nil {
			t.Fatal(err)
		}
		if output, err := shell.CombinedOutput(); err != nil {
			t.Errorf("%v, after\n%s", err, output[max(0, len(output)-2000):])
		}
	})
}

func TestTheLinksOfTheManualLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
	punctuation := regexp.MustCompile(`[^\w\s#-]`)
	eachPage(t, func(t *testing.T, path, text string) {
		for _, found := range link.FindAllStringSubmatch(text, -1) {
			targetPath := filepath.Join(filepath.Dir(path), cmp.Or(found[1], filepath.Base(path)))
			if info, err := os.Stat(targetPath); err == nil && info.IsDir() {
				continue
			}
			target, err := os.ReadFile(targetPath)
			anchors := strings.ReplaceAll(strings.ToLower(punctuation.ReplaceAllString(string(target), "")), " ", "-")
			if err != nil || found[2] != "" && !strings.Contains(anchors, "#-"+found[2]+"\n") {
				t.Errorf("%s leads nowhere", found[0])
			}
		}
	})
}

func TestTheHelpOfEveryCommandHasValidExamples(t *testing.T) {
	for queue := []*cobra.Command{rootCommand()}; len(queue) > 0; queue = queue[1:] {
		cmd := queue[0]
		if cmd.Name() != "completion" { // cobra describes each shell's
			queue = append(queue, cmd.Commands()...)
		}
		checkCommands(t, cmd.Example)
		if !cmd.Hidden && !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
	}
}

// building lets one test at a time make commands, since cobra has global tables.
var building sync.Mutex

// checkCommands parses each use of carona in a script, and makes sure that each target of make exists.
func checkCommands(t *testing.T, script string) {
	t.Helper()
	building.Lock()
	defer building.Unlock()
	for line := range strings.Lines(strings.ReplaceAll(script, " && ", "\n")) {
		line, _, _ = strings.Cut(line, " > ")
		words := testkit.Must(shlex.Split(line))
		switch {
		case len(words) < 2 || slices.Contains(words, "--help") || slices.Contains(words, "--version"):
		case words[0] == "make":
			if !bytes.Contains(testkit.Must(os.ReadFile("../../Makefile")), []byte("\n"+words[1]+":")) {
				t.Errorf("%s: there is no such target", line)
			}
		case words[0] == "carona":
			cmd, rest, err := rootCommand().Find(words[1:])
			err = cmp.Or(err, cmd.ParseFlags(rest), cmd.ValidateArgs(cmd.Flags().Args()), cmd.ValidateFlagGroups())
			if err != nil {
				t.Errorf("%s: %v", line, err)
			}
		}
	}
}
