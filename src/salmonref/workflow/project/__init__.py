"""Laying out a project, and bringing it up to date with the library."""
