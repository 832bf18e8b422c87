import pandas as pd

from salmonref.workflow.data.origins import overlaid


def test_only_a_users_rows_are_laid_over_another_dataset_and_blanks_erase_nothing():
    newer = pd.DataFrame({"year": [1, 2], "spawners": [10.0, 20], "recruits": [30.0, 40]})
    older = pd.DataFrame(
        {
            "year": [1, 2, 3],
            "spawners": [11.0, None, 33],
            "recruits": [31.0, 44, 55],
            "origin": ["source", "corrected", "added"],
        }
    )
    merged = overlaid(newer.assign(flagged=0), older, ["year"]).fillna(-1)
    assert merged.to_numpy().tolist() == [[1, 10, 30, 0], [2, 20, 44, 0], [3, 33, 55, -1]]
