"""The Cowichan Chinook model with the uncertainty of its production curves."""
