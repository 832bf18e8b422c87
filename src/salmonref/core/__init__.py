"""The science that several parts share: curves, benchmarks, samplers and harvest rules."""
