"""Bodtker, Peterman & Bradford (2007): sockeye escapement goals from lake productivity."""
