package streetmap_test

import (
	"fmt"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/streetmap"
)

func ExampleMap_Address() {
	nodes := []roads.Node{{}, {Lon: 0.001}, {Lat: 0.001, Lon: 0.001}}
	g, err := roads.FromStreets("", nodes, []roads.Street{
		{From: 0, To: 1, Name: "High Street", Metres: 111, Seconds: 10, SecondsBack: 10},
		{From: 1, To: 2, Name: "Mill Lane", Metres: 111, Seconds: 16, SecondsBack: 16},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	m := streetmap.New(g)
	path := []int{0, 1, 2}
	fmt.Println(m.Address(path, 1), m.Drive(path))
	// Output: Mill Lane & High Street {222 26}
}
