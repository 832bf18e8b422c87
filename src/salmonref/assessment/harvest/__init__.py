"""Harvest rules tried on fitted stocks, alone or in a shared fishery."""
