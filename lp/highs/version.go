package highs

import "fmt"

// The oldest HiGHS that the bridge can use. Earlier ones refuse the option solver=ipx, which large LPs need.
const oldestMajor, oldestMinor = 1, 12

// checkVersion refuses a library that would fail in the middle of a run.
func checkVersion(version string) error {
	var major, minor int
	if _, err := fmt.Sscanf(version, "%d.%d", &major, &minor); err != nil {
		return fmt.Errorf("it gives its version as %q, which is not a version of HiGHS", version)
	}
	if major < oldestMajor || major == oldestMajor && minor < oldestMinor {
		return fmt.Errorf("it is HiGHS %s, and Carona needs %d.%d or later", version, oldestMajor, oldestMinor)
	}
	return nil
}
