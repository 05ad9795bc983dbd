package parallel

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
)

func TestForRunsEachTaskOnce(t *testing.T) {
	runs := make([]int, 100)
	err := For(t.Context(), 4, len(runs), func(_, index int) { runs[index]++ })
	if err != nil || slices.Min(runs) != 1 || slices.Max(runs) != 1 {
		t.Errorf("the tasks ran %v times: %v", runs, err)
	}
}

func TestForSkipsTheRestWhenItsContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	runs := 0
	err := For(ctx, 1, 100, func(_, _ int) {
		runs++
		cancel()
	})
	if runs != 1 || !errors.Is(err, context.Canceled) {
		t.Errorf("%d tasks ran: %v", runs, err)
	}
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if text := WithStack(recover()).Error(); !strings.HasPrefix(text, "on purpose\n") {
			t.Errorf("recovered %s", text)
		}
	}()
	_ = For(t.Context(), 4, 100, func(_, _ int) { panic("on purpose") })
}

func TestAwaitLeavesATaskThatDoesNotEnd(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	never := make(chan int)
	defer close(never)
	if _, err := Await(ctx, func() (int, error) { return <-never, nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
