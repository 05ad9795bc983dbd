package ridematch

// Solution is a route for every car that runs. [Check] judges the paths and the stops;
// the other fields are derived from them for the reader.
type Solution struct {
	// Routes leaves out the car of someone with a free role who rides, so find a route by its Driver.
	Routes []Route `json:"routes"`
	// Unserved leaves out those with a free role who drive.
	Unserved []Unserved `json:"unserved"`
}

// Route is one driver's trip.
type Route struct {
	Driver int `json:"driver"`
	// Path lists every node from the origin to the destination. [Instance.DrawPaths] fills one that is nil.
	Path []int `json:"path"`
	// Pickups is in the order of the stops.
	Pickups []Pickup `json:"pickups"`
	// Length is in metres, and Detour is its excess over that of driving alone. Neither counts the trip home.
	Length float64 `json:"length"`
	Detour float64 `json:"detour"`
	// Seconds is the driving time, if the instance is timed or has quickest legs.
	Seconds *float64 `json:"seconds,omitempty"`
	// Departure and Arrival are times of day, if some window fixes them.
	Departure *float64 `json:"departure,omitempty"`
	Arrival   *float64 `json:"arrival,omitempty"`
	// Times then has the time at which each pickup begins or, on a trip home, each drop-off ends.
	Times []float64 `json:"times,omitempty"`
	// Home is nil unless the instance has round trips.
	Home *HomeTrip `json:"home,omitempty"`
}

// HomeTrip takes the passengers of a route home again. Its fields mean what those of a [Route] do.
type HomeTrip struct {
	// Path lists every node from the destination to the driver's origin.
	Path      []int     `json:"path"`
	Dropoffs  []Pickup  `json:"dropoffs"`
	Length    float64   `json:"length"`
	Detour    float64   `json:"detour"`
	Seconds   *float64  `json:"seconds,omitempty"`
	Departure *float64  `json:"departure,omitempty"`
	Times     []float64 `json:"times,omitempty"`
}

// Pickup is a passenger and the node where they board or, on a trip home, alight.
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
	// Cause is the Reason in one word.
	Cause Cause `json:"cause,omitempty"`
}

// Cause is the rule that shuts a passenger out of every car. The rules are tried in the
// order of the constants, and the cause is the one that leaves no driver.
type Cause string

const (
	// CauseNoPoint means that they have no pickup point other than the destination.
	CauseNoPoint Cause = "no_point"
	// CauseCompany means that the lists of who rides with whom leave them no driver.
	CauseCompany Cause = "company"
	// CauseSeats means that no car has seats for their party or group.
	CauseSeats Cause = "seats"
	// CauseNoRoad means that no road leads from a driver to their points and on to the destination, or back.
	CauseNoRoad Cause = "no_road"
	// CauseTimes means that the windows, their earliest pickup or their longest ride fit no driver.
	CauseTimes Cause = "times"
	// CauseDetour means that fetching them takes each driver past a limit in metres or seconds.
	CauseDetour Cause = "detour"
	// CauseNotTried means that the run ended before it could tell.
	CauseNotTried Cause = "not_tried"
	// CauseTradeOff means that some driver could take them, but the solution does otherwise.
	CauseTradeOff Cause = "trade_off"
)
