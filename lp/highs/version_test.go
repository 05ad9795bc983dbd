package highs

import "testing"

// The script .ci/setup tries a real library that is too old.
func TestVersionsAreComparedAsNumbers(t *testing.T) {
	accepted := map[string]bool{
		"1.12.0": true, "1.100.0": true, "2.0.0": true, pinnedVersion: true,
		"1.11.0": false, "1.9.0": false, "0.99.0": false, "": false, "unknown": false,
	}
	for version, want := range accepted {
		if err := checkVersion(version); (err == nil) != want {
			t.Errorf("version %q: %v", version, err)
		}
	}
}
