"""From the helper's result files to styled layers."""
