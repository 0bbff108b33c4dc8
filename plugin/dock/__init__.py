"""The dock panel: Start, Describe, Check, Solve, Read."""
