"""The report: filling its templates, rendering and checking it."""
