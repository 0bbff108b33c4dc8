version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - intrange
    - nilerr
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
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
