package setpack

import (
	"os"
	"strconv"
	"sync"
)

var envs sync.Map

func Env(n string, d float64) float64 {
	if v, ok := envs.Load(n); ok {
		return v.(float64)
	}
	if v, err := strconv.ParseFloat(os.Getenv(n), 64); err == nil {
		d = v
	}
	envs.Store(n, d)
	return d
}
