"""Pacific salmon studies, rebuilt from raw data to one auditable report."""
