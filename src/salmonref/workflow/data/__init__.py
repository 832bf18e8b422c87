"""Data intake: the register, retrieval, reading and validation."""
