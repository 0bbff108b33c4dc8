"""A plan as a print layout and a PDF."""
