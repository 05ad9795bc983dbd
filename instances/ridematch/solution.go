package ridematch

// Solution is a route for every driver. [Check] judges the paths and pickups;
// the other fields are derived from them for the reader.
type Solution struct {
	Routes   []Route    `json:"routes"`
	Unserved []Unserved `json:"unserved"`
}

// Route is one driver's trip.
type Route struct {
	Driver int `json:"driver"`
	// Path lists every node from the origin to the destination.
	Path    []int    `json:"path"`
	Pickups []Pickup `json:"pickups"`
	// Length is in metres, and Detour is its excess over the driver's shortest route.
	Length float64 `json:"length"`
	Detour float64 `json:"detour"`
}

// Pickup is a passenger and the node where they board.
type Pickup struct {
	Passenger int `json:"passenger"`
	Point     int `json:"point"`
}

// Unserved is a passenger left out, and why.
type Unserved struct {
	Passenger int    `json:"passenger"`
	Reason    string `json:"reason"`
	// Reachable is true if some driver could carry them, so that they lost a trade-off.
	Reachable bool `json:"reachable"`
	// ExtraDetour is the least rise of one driver's limit, in metres, that would
	// make them reachable. It is nil if they are, or if no rise would help.
	ExtraDetour *float64 `json:"extra_detour"`
}
