"""Fraser sockeye goals and benchmarks from the newest brood tables."""
