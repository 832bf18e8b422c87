"""The assessment of every stock in a coast-wide compilation, and the priors that it gives."""
