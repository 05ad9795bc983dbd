package reproduce

import (
	"errors"
	"io"

	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
	"github.com/carona/carona/results/report"
)

// Verdict is how our figure stands to the paper's.
type Verdict string

// The verdicts.
const (
	// Match and Mismatch say whether our objective is the published one, to its two decimals.
	Match    Verdict = "match"
	Mismatch Verdict = "mismatch"
	// KnownDiscrepancy is for a public file that seems not to be the one that the paper ran.
	KnownDiscrepancy Verdict = "known_discrepancy"
	// SameDesign is for a paper whose instances are not public. Ours only follow its recipe, so the figures can't be
	// compared.
	SameDesign Verdict = "same_design"
)

// Row is a published objective and ours, in the paper's units.
type Row struct {
	Instance string   `json:"instance"`
	Paper    *float64 `json:"paper"`
	Ours     *float64 `json:"ours"`
	Verdict  Verdict  `json:"verdict"`
	// Proven reports whether Ours is known to be the optimum.
	Proven bool `json:"proven"`
}

// Result is a finished reproduction.
type Result struct {
	Paper string `json:"paper"`
	// Notes say what was run, and how that differs from the paper.
	Notes []string `json:"notes"`
	Rows  []Row    `json:"rows"`

	// Campaign has the record of each run, and Comparison their gaps.
	Campaign   *campaign.Campaign `json:"-"`
	Comparison *gaps.Comparison   `json:"-"`

	document table.Document
}

// Count returns how many rows have a verdict.
func (r *Result) Count(verdict Verdict) (count int) {
	for _, row := range r.Rows {
		if row.Verdict == verdict {
			count++
		}
	}
	return count
}

// Write writes the paper's tables, with our figures beside its own. A CSV file holds the rows alone.
func (r *Result) Write(w io.Writer, format report.Format) error {
	if len(r.document.Tables) == 0 {
		return errors.New("the result has no tables; reproduce.Run makes one that has")
	}
	return r.document.Write(w, string(format))
}
