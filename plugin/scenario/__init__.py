"""From the analyst's layers to a scenario, and back."""
