"""Coho reference points from freshwater production (Bradford, Myers & Irvine 2000)."""
