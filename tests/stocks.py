"""Assessing a file of stocks in this process, as the workflow's steps do."""

from functools import partial

import pandas as pd
import pytest
from projects import MIRROR

from salmonref.assessment.advice import Advice, advise
from salmonref.assessment.planning import plan
from salmonref.core.randomness import stream


def assess_file(path, config, seed=1, **changes):
    shared, found = config["assessment"] | changes, {}
    for own in plan([path], shared)[0]:
        stock = own.stock
        settings = {key.rpartition(".")[2]: value for key, value in own.settings(shared).items()}
        rows, streams = pd.DataFrame(stock.rows, dtype=float), partial(stream, seed)
        found[stock.name] = (
            Advice(warnings=stock.problems)
            if stock.problems
            else advise(rows, settings, streams, stock.females, stock.pink)
        )
    return found


def shared_file(name):
    if not MIRROR or not (path := MIRROR.parent / name).is_file():
        pytest.skip(f"needs {name}, beside the folder that SALMONREF_MIRROR names")
    return path
