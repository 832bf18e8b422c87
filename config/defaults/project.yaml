# Settings of the whole run.
format_version: 2

# Each job derives its random stream from this seed and its own name.
seed: 1
# Apply each section's `when_quick`: small sample sizes, for a fast look.
quick: false
# Stop when a third party's file cannot be had, rather than go on without it.
strict: false
# quarto, pandoc, or auto for Quarto wherever it is installed.
renderer: auto
