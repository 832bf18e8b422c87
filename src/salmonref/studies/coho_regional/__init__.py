"""A hierarchical model of coho smolt production (Korman & Tompkins 2007, part 1)."""
