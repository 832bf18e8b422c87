"""The exhibits of the state-space model, which the section `fit` has fitted."""

from salmonref.assessment.declaration import COUNTING_ERROR
from salmonref.assessment.sections import Section
from salmonref.assessment.state_space.planning import is_wanted

SECTION = Section(
    "counting_error",
    reads=("facts", "brood_table", *COUNTING_ERROR),
    exhibits={
        "salmonref.assessment.state_space.exhibits": (
            *("numbers_state_space", "table_counting_error"),
            *("figure_counting_error", "figure_states"),
        )
    },
    applies=lambda stock, settings: is_wanted(stock.stock.rows, (settings | stock.own)["models"]),
)
