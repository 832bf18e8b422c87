"""Which inputs drive the two policy simulations, by Sobol indices."""
