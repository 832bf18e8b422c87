"""The six reproductions, our further analyses, and the coast."""
