package results

import "github.com/carona/carona/lp"

// Overview is what is known of a plan as a whole.
type Overview struct {
	// Destination is where the routes end, and DestinationName is what the user called it.
	Destination     Place  `json:"destination"`
	DestinationName string `json:"destination_name,omitempty"`
	// DrivenMetres counts the trips home too. SavedMetres is how much more would be driven if each driver and each
	// party that rides drove alone.
	DrivenMetres float64 `json:"driven_m"`
	SavedMetres  float64 `json:"saved_m"`
	RoundTrip    bool    `json:"round_trip,omitempty"`
	// Skipped is how many rows were left out for a mistake.
	Skipped int `json:"skipped,omitempty"`
	// DaySplitAt is set if the times run round the clock with no break. People on either side of it were not matched.
	DaySplitAt string `json:"day_split_at,omitempty"`

	// Quickest is set for a carpool that minimises time at the wheel, and PricesCars for one in which a car has a cost.
	Quickest   bool `json:"quickest,omitempty"`
	PricesCars bool `json:"prices_cars,omitempty"`
	// SmallPrize is set for a carpool in which less driving may outweigh one more passenger.
	SmallPrize bool `json:"small_prize,omitempty"`
	// Gap, for a carpool that is proven to carry the most people, is how much driving a better plan might save, in
	// metres or, if Quickest, in seconds. GapShare is that as a share of all the driving.
	Gap      *float64 `json:"driving_gap,omitempty"`
	GapShare *float64 `json:"driving_gap_share,omitempty"`

	// NoFares is set for shuttles that charge none, and Unpriced if their costs are only kilometres.
	NoFares  bool `json:"no_fares,omitempty"`
	Unpriced bool `json:"unpriced,omitempty"`
	// Stops is nil unless shuttles fetch people from shared stops.
	Stops *SharedStops `json:"stops,omitempty"`
	// KeepsRoutes is set if the shuttles' earlier routes were kept. The bound is still on all plans.
	KeepsRoutes bool `json:"keeps_routes,omitempty"`
	// ShuttlesHome has the routes home, which are a problem of their own with the status HomeStatus.
	ShuttlesHome []Shuttle `json:"shuttles_home,omitempty"`
	HomeStatus   lp.Status `json:"home_status,omitempty"`
}

// SharedStops describes the stops that people walk to.
type SharedStops struct {
	Count int `json:"count"`
	// WalkMetres is the sum of everyone's walk to their stop.
	WalkMetres float64 `json:"walk_m"`
	// Given is set if the user fixed them. Otherwise Fewest is set if it is proven that no fewer would do, and
	// LeastWalking if no other choice of as many has less walking. Kept of them are from an earlier plan, and count as free.
	Given        bool `json:"given,omitempty"`
	Fewest       bool `json:"fewest,omitempty"`
	LeastWalking bool `json:"least_walking,omitempty"`
	Kept         int  `json:"kept,omitempty"`
}
