"""From a forecast of marine survival to a harvest rate, with the uncertainty of both."""
