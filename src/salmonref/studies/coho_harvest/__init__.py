"""Fixed and abundance-based coho harvest policies (Korman & Tompkins 2007, part 2)."""
