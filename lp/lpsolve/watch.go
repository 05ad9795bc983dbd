package lpsolve

import (
	"io"
	"sync"

	"github.com/ebitengine/purego"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/dynlib"
)

// watch follows a running solve. lp_solve calls it on the goroutine that solves.
type watch struct {
	// reached is asked at each iteration for a limit that should stop the solve.
	reached func() lp.Limit
	// improved, if set, is called at each better integer solution.
	improved func()
	log      io.Writer
	limit    lp.Limit
}

// watches maps the handle of each running problem to its *watch.
var watches sync.Map

// callbacks are made once, because purego has a fixed supply and never frees one.
var callbacks = sync.OnceValues(func() (poll, message uintptr) {
	watchOf := func(h uintptr) *watch {
		w, _ := watches.Load(handle(h))
		return w.(*watch)
	}
	poll = purego.NewCallback(func(h, _ uintptr) uintptr {
		w := watchOf(h)
		if w.limit == "" {
			w.limit = w.reached()
		}
		return uintptr(min(len(w.limit), 1))
	})
	message = purego.NewCallback(func(h, _, _ uintptr) uintptr {
		watchOf(h).improved()
		return 0
	})
	return poll, message
})

var logCallback = sync.OnceValue(func() uintptr {
	return purego.NewCallback(func(h, _ uintptr, message *byte) uintptr {
		if w, running := watches.Load(handle(h)); running {
			_, _ = io.WriteString(w.(*watch).log, dynlib.String(message)) // A log that fails must not end the solve.
		}
		return 0
	})
})

// solve returns lp_solve's code, which means nothing if a limit stopped it.
func (p *problem) solve(w watch) (code int32, limit lp.Limit) {
	if limit := w.reached(); limit != "" {
		return 0, limit
	}
	w.log = p.settings.Log
	p.applySettings()
	poll, message := callbacks()
	watches.Store(p.handle, &w)
	defer watches.Delete(p.handle)
	p.api.onPoll(p.handle, poll, 0)
	if w.improved != nil {
		p.api.onMessage(p.handle, message, 0, messageSolution)
	}
	code = p.api.solve(p.handle)
	return code, w.limit
}
