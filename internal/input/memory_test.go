package input_test

import (
	"strings"
	"testing"

	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/memory"
)

func wantNoMemory(t *testing.T, err error) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), "not enough memory") || !strings.HasPrefix(err.Error(), "big") {
		t.Errorf("got %v", err)
	}
}

func TestATextThatDoesNotFitIsRefused(t *testing.T) {
	text := strings.Repeat("1 ", 20e6)
	defer memory.Restrict(30e6)()
	_, err := input.Read(strings.NewReader(text), "big")
	wantNoMemory(t, err)
}

// Each item of the list becomes a kilobyte, so the whole would take a gigabyte.
func TestAListThatDoesNotFitIsRefused(t *testing.T) {
	file := &input.File{Name: "big", Text: []byte("[" + strings.Repeat("0,", 1e6) + "0]")}
	defer memory.Restrict(100e6)()
	j := file.JSON()
	input.Items(j, 2e6, func(j *input.JSON) [128]float64 { return [128]float64{j.Float()} })
	wantNoMemory(t, j.Finish())
}

func TestAModelThatDoesNotFitIsRefused(t *testing.T) {
	text := "Maximize\n obj: x\nSubject To\n" + strings.Repeat("x + y <= 1\n", 90_000) + "End\n" // under a mebibyte
	defer memory.Restrict(20e6)()
	_, err := model.Read(strings.NewReader(text), "big.lp")
	wantNoMemory(t, err)
}

func TestAStreamStopsWhenItsReaderHasFilledTheMemory(t *testing.T) {
	text := strings.Repeat(strings.Repeat("x", 999)+"\n", 50_000)
	defer memory.Restrict(20e6)()
	s, err := input.NewStream("big", strings.NewReader(text))
	var kept []string
	for err == nil {
		var line []byte
		line, err = s.NextLine()
		kept = append(kept, string(line))
	}
	wantNoMemory(t, err)
	if len(kept) < 5_000 {
		t.Errorf("it stopped after only %d lines", len(kept))
	}
}
