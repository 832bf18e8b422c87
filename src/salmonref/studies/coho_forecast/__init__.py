"""Holt, Cox & Sawada (2009): in-season forecasts of coho marine survival from tags."""
