"""Released constants that nothing reads any more."""

from pathlib import Path

SIGNIFICANT = 0.05
GOALS_ONLY = Path("rules/without_lakes_chapter.smk")
GOALS_ONLY_RULES = 'del EXHIBIT_FILES["sockeye_lakes"]\nplanner.shortfalls = list\n'
