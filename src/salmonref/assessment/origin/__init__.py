"""Hatchery-origin and natural-origin fish: which are parents, and which are recruits."""
