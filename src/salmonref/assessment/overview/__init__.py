"""What a reader sees first: a stock's warnings and main figures, and how its files were read."""
