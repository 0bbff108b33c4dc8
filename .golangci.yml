version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - intrange
    - nilerr
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    depguard:
      rules:
        product:
          files: ["!$test", "!**/devtools/**", "!**/cmd/bench/**"]
          deny:
            - pkg: reliefroute/gohelper/internal/devtools
              desc: only tests and benchmarks use it
    gocritic:
      disabled-checks:
        - appendAssign # the inner loops reuse their buffers
  exclusions:
    presets:
      - std-error-handling
    rules:
      - linters: [staticcheck]
        text: QF1008 # naming an embedded field often reads better

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
