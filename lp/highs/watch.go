package highs

import (
	"context"
	"io"
	"math"
	"slices"
	"sync"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/dynlib"
)

// watches maps the handle of each running instance to its *watch.
var watches sync.Map

// callback is made once, because purego has a fixed supply and never frees one.
var callback = sync.OnceValue(func() uintptr {
	return purego.NewCallback(func(event int32, message *byte, data uintptr, interrupt *int32, id uintptr) uintptr {
		w, ok := watches.Load(handle(id))
		if ok && event == eventLog {
			w.(*watch).writeLog(dynlib.String(message))
		} else if ok {
			w.(*watch).handle(event, data, interrupt)
		}
		return 0
	})
})

// watch follows a running solve: it passes on interrupts, reports progress, and
// keeps the latest solution and bound in case the solve must be abandoned.
type watch struct {
	ctx      context.Context
	api      *api
	vars     int
	linear   bool
	hasStart bool
	noBound  float64

	mu     sync.Mutex
	muted  bool
	log    io.Writer
	report func(lp.Progress)
	latest lp.Progress
}

func newWatch(ctx context.Context, api *api, m *lp.Model, opts lp.Options) *watch {
	noBound := -lp.Inf
	if m.Sense() == lp.Maximize {
		noBound = lp.Inf
	}
	return &watch{
		ctx: ctx, api: api, vars: m.NumVars(), linear: opts.Relax, hasStart: opts.Start != nil, noBound: noBound,
		report: opts.Progress, latest: lp.Progress{Objective: math.NaN(), Bound: noBound},
	}
}

// attach subscribes to the events of in, until the returned function is called.
func (w *watch) attach(in *instance) (detach func()) {
	events := []int32{eventImprovingSolution, eventMipInterrupt}
	if w.linear {
		events = []int32{eventSimplexInterrupt, eventIpmInterrupt}
	}
	if in.settings.Log != nil {
		w.log = in.settings.Log
		events = append(events, eventLog)
	}
	watches.Store(in.handle, w)
	// Setting the callback anew clears the interrupt flag of the previous run.
	in.expect("take a callback", in.api.setCallback(in.handle, callback(), uintptr(in.handle)))
	for _, event := range events {
		in.expect("start a callback", in.api.startCallback(in.handle, event))
	}
	return func() {
		for _, event := range events {
			in.api.stopCallback(in.handle, event)
		}
		watches.Delete(in.handle)
	}
}

func (w *watch) handle(event int32, data uintptr, interrupt *int32) {
	if !w.linear {
		w.observe(data, event == eventImprovingSolution)
	}
	if event != eventImprovingSolution && w.ctx.Err() != nil {
		*interrupt = 1
	}
}

func (w *watch) observe(data uintptr, improved bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.muted {
		return
	}
	item := func(name string) unsafe.Pointer { return w.api.callbackItem(data, name) }
	now := w.latest
	now.Values = nil
	now.Nodes = *(*int64)(item("mip_node_count"))
	if improved {
		now.Objective = *(*float64)(item("objective_function_value"))
		now.Values = slices.Clone(unsafe.Slice((*float64)(item("mip_solution")), w.vars))
		w.latest.Values = slices.Clone(now.Values)
	} else if bound := *(*float64)(item("mip_dual_bound")); math.Abs(bound) < lp.Inf {
		// Only this event is sure to come from the main search, not from a sub-MIP.
		now.Bound = bound
	}
	changed := improved || now.Bound != w.latest.Bound
	w.latest.Objective = now.Objective
	w.latest.Bound = now.Bound
	w.latest.Nodes = now.Nodes
	if changed && w.report != nil {
		w.report(now)
	}
}

func (w *watch) writeLog(text string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.muted && w.log != nil {
		_, _ = io.WriteString(w.log, text) // A log that fails must not end the solve.
	}
}

// mute ends the reports.
func (w *watch) mute() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.muted = true
}

// abandon returns what a solve that will not stop has found so far.
func (w *watch) abandon() lp.Result {
	w.mute()
	return lp.Result{
		Status: lp.NoSolution, Limit: lp.Stopped(w.ctx),
		Values: w.latest.Values, Bound: w.latest.Bound, Nodes: w.latest.Nodes,
		StartTaken: w.hasStart && w.latest.Values != nil,
	}
}
