"""Pacific salmon studies, rebuilt from raw data to one auditable report."""

import sys

from salmonref._released import Finder

sys.meta_path.insert(0, Finder)
