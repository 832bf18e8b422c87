"""Lineage, the scorecard, the manifest, and comparisons between runs."""
