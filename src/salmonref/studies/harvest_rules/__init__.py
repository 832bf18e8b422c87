"""Coho harvest rules that Korman & Tompkins (2007) did not simulate."""
