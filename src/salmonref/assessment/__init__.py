"""Reference points for any stock, from its brood table or run table."""
