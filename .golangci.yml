version: "2"

linters:
  enable:
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocognit
    - gocritic
    - intrange
    - lll
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    # cmd -> warmstart -> results -> formulation, heuristics -> instances -> lp -> internal
    # A test may import any package, since it checks one part against another. Go itself forbids importing cmd.
    depguard:
      rules:
        results:
          files: ["${base-path}/results/**", "!$test"]
          deny:
            - {pkg: github.com/carona/carona/warmstart, desc: &one-way imports point one way}
        formulation:
          files: ["${base-path}/formulation/**", "!$test"]
          deny:
            - {pkg: github.com/carona/carona/warmstart, desc: *one-way}
            - {pkg: github.com/carona/carona/results, desc: *one-way}
            - {pkg: github.com/carona/carona/heuristics, desc: *one-way}
        heuristics:
          files: ["${base-path}/heuristics/**", "!$test"]
          deny:
            - {pkg: github.com/carona/carona/warmstart, desc: *one-way}
            - {pkg: github.com/carona/carona/results, desc: *one-way}
            - {pkg: github.com/carona/carona/formulation, desc: *one-way}
        instances:
          files: ["${base-path}/instances/**", "!$test"]
          deny:
            - {pkg: github.com/carona/carona/warmstart, desc: *one-way}
            - {pkg: github.com/carona/carona/results, desc: *one-way}
            - {pkg: github.com/carona/carona/formulation, desc: *one-way}
            - {pkg: github.com/carona/carona/heuristics, desc: *one-way}
        lp:
          files: ["${base-path}/lp/**", "!$test"]
          deny:
            - {pkg: github.com/carona/carona/warmstart, desc: *one-way}
            - {pkg: github.com/carona/carona/results, desc: *one-way}
            - {pkg: github.com/carona/carona/formulation, desc: *one-way}
            - {pkg: github.com/carona/carona/heuristics, desc: *one-way}
            - {pkg: github.com/carona/carona/instances, desc: *one-way}
        leaves:
          files: ["${base-path}/internal/**", "!${base-path}/internal/testkit/**", "!$test"]
          deny:
            - {pkg: github.com/carona/carona/warmstart, desc: *one-way}
            - {pkg: github.com/carona/carona/results, desc: *one-way}
            - {pkg: github.com/carona/carona/formulation, desc: *one-way}
            - {pkg: github.com/carona/carona/heuristics, desc: *one-way}
            - {pkg: github.com/carona/carona/instances, desc: *one-way}
            - {pkg: github.com/carona/carona/lp, desc: *one-way}
        verifier:
          files: ["${base-path}/instances/ridematch/certificate/**", "!$test"]
          list-mode: strict
          allow:
            - $gostd
            - github.com/carona/carona/instances/ridematch$
            - github.com/carona/carona/internal/input
            - github.com/carona/carona/internal/memory
            - github.com/carona/carona/internal/minheap
        testkit:
          files: ["$all", "!${base-path}/internal/testkit/**", "!$test"]
          deny:
            - {pkg: github.com/carona/carona/internal/testkit, desc: it is only for tests}
    gocognit:
      min-complexity: 30
    lll:
      line-length: 120
    misspell:
      ignore-rules: [profesor, residencial] # Spanish and Portuguese
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - github.com/carona/carona

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
