package people_test

import (
	"testing"
	"time"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/internal/testkit"
)

func TestFreeRolesCompanyAndTheTripHome(t *testing.T) {
	for _, text := range []string{
		"name,role,lat,lon,leave_at,group,not_with\nA,either,1,2,17:30,Blue,B; C\n",
		"nome,papel,lat,lon,Saída,Grupo,Não com\nA,Tanto faz,1,2,17h30,Blue,B; C\n",
	} {
		got := testkit.Must(people.Open(testkit.Folder(t, "list.csv", text))).People[0]
		if got.Role != people.Either || *got.LeaveAt != 17*time.Hour+30*time.Minute {
			t.Errorf("%+v", got)
		}
		if got.Group != "Blue" || got.NotWith != "B; C" {
			t.Errorf("%+v", got)
		}
	}
}
