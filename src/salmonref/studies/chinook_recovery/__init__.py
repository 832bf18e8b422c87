"""Harvest and hatchery strategies for Cowichan River Chinook (Ogden 2012)."""
