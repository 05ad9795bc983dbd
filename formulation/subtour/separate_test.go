package subtour_test

import (
	"slices"
	"testing"

	"github.com/carona/carona/formulation/subtour"
)

// Half a unit reaches the loop between 2 and 3.
func TestSeparateFindsASetThatIsEnteredTooLittle(t *testing.T) {
	arcs := []subtour.Arc{
		{From: 0, To: 1, Use: 1}, {From: 1, To: 2, Use: 0.5}, {From: 2, To: 3, Use: 1},
		{From: 3, To: 2, Use: 0.5}, {From: 0, To: 3},
	}
	entering, violated := subtour.Separate(4, arcs, 0, []int{3}, 1)
	if !violated || !slices.Equal(entering, []int{1, 4}) {
		t.Errorf("got %v, %v", entering, violated)
	}
	if _, violated := subtour.Separate(4, arcs, 0, []int{3}, 0.5); violated {
		t.Error("a demand that is met is violated")
	}
}
