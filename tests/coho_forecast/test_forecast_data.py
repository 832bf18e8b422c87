"""Joining the tables into seasons, and reading RMIS exports. All records here are made up."""

import datetime
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from projects import MIRROR, ROOT

from salmonref.core.errors import SalmonrefError
from salmonref.studies.coho_forecast import remarks
from salmonref.studies.coho_forecast.rmis_file import statistical_week
from salmonref.studies.coho_forecast.seasons import DATASETS, Tables, assemble
from salmonref.studies.coho_forecast.simulation import stand_in
from salmonref.workflow.data.project import checked_file

RECORD = {
    "record_code": "R",
    "reporting_agency": "ADFG",
    "species": "2",
    "run_year": "1995",
    "recovery_date": "19950702",  # A Sunday, which opens statistical week 27.
    "period": "4",
    "fishery": "10",
    "recovery_location_code": "1M1NW113 41",
    "tag_status": "1",
    "sample_type": "1",
    "estimated_number": "2.5",
}


@pytest.fixture(scope="module")
def tables(real_table):
    given = {name: real_table(id) for name, id in DATASETS.items() if name != "recoveries"}
    return Tables(recoveries=stand_in(*given.values(), np.random.default_rng(0)), **given)


@pytest.fixture
def seasons(config, tables):
    return lambda **changes: assemble(
        tables._replace(**changes), config["coho_forecast"]["stocks"], 3
    )


def test_real_recoveries_leave_out_and_name_the_years_without_real_effort(tables, seasons):
    real = dict.fromkeys(DATASETS, "observed")
    assert tables.completed(real, np.random.default_rng(0)) is tables
    rows, notices = seasons()
    assert rows["year"].max() == 1998
    assert "Toboggan 1999–2005 left out: troll_effort has no row." in notices
    assert any(notice.startswith("WARNING: Babine has no year") for notice in notices)
    with pytest.raises(SalmonrefError, match="troll_effort is labelled simulated"):
        tables.completed(real | {"effort": "simulated"}, np.random.default_rng(0))


def test_simulated_recoveries_get_every_year_but_those_without_releases(tables, seasons):
    filled = tables.completed({"recoveries": "simulated"}, np.random.default_rng(0))
    rows, notices = seasons(**filled._asdict())
    assert len(rows) == 6 * len(tables.releases)
    assert "Babine has no season in 2002; the random walk steps across." in notices
    assert (rows["recoveries"] % 1 > 0).any()


def test_impossible_recoveries_are_all_named(tables, seasons):
    effort, recoveries = tables.effort.copy(), tables.recoveries.copy()
    effort.loc[(effort["year"] == 1990) & (effort["week"] == 6), "boat_days"] = 0
    recoveries.loc[
        (recoveries["stock"] == "Zolzap") & (recoveries["year"] == 1994), "recoveries"
    ] = 9e3
    with pytest.raises(SalmonrefError) as error:
        seasons(effort=effort, recoveries=recoveries)
    assert re.search("Toboggan 1990 week 6: .* zero effort", str(error.value))
    assert "Zolzap 1994: 54,000 recoveries are more than the tags" in str(error.value)


def test_absent_weeks_are_zeros_until_the_file_ends(tables, seasons):
    rows, _ = seasons(recoveries=tables.recoveries.query("week in [1, 3] and year <= 1998"))
    weeks = rows[rows["stock"] == "Toboggan"].set_index(["year", "week"])["recoveries"]
    assert list(weeks[1997][[2, 4, 5, 6]]) == [0] * 4
    assert list(weeks[1998].index) == [1, 2, 3]


def test_a_new_stock_needs_an_anchor_and_gets_a_critical_level_from_its_past(tables, seasons):
    renamed = {
        name: getattr(tables, name).replace("Toboggan", "New")
        for name in ("releases", "recoveries")
    }
    assert any(
        notice.startswith("New left out: cwt_postseason") for notice in seasons(**renamed)[1]
    )
    rows, _ = seasons(**renamed, survival=tables.survival.replace("Toboggan", "New"))
    critical = rows.query("stock == 'New' and year == 1991")["critical"]
    assert list(critical) == pytest.approx([np.mean([0.021, 0.027, 0.041]) / 2] * 6)


@given(st.dates(datetime.date(1970, 1, 1), datetime.date(2100, 1, 1)))
def test_a_statistical_week_is_one_more_than_the_sundays_since_new_year(day):
    days = pd.date_range(day.replace(month=1, day=2), day)
    assert statistical_week(day) == 1 + (days.day_of_week == 6).sum()


@pytest.fixture(scope="module")
def code(real_table):
    codes = real_table("cwt_tag_codes").query("stock == 'Lachmach' and return_year == 1995")
    return codes["tag_code"].iloc[0]


def export(path, code, *changes, renamed=None, **options):
    rows = [RECORD | {"tag_code": code, "recovery_id": at} | c for at, c in enumerate(changes)]
    pd.DataFrame(rows).rename(columns=renamed or {}).to_csv(path, index=False, **options)
    return path


@pytest.mark.parametrize(
    "options",
    [
        {"quoting": 1},
        {"renamed": {"estimated_number": "number_cwt_estimated"}, "encoding": "utf-16"},
    ],
)
def test_recoveries_are_filtered_and_summed_by_the_week_of_their_date(tmp_path, code, options):
    counted = [
        {"reporting_agency": "adfg."},
        {"recovery_date": "19950708", "tag_code": code.lstrip("0")},
    ]
    counted += [{"recovery_date": "19950716", "estimated_number": "NA"}]
    others = [{"species": "1"}, {"fishery": "20"}, {"tag_code": "999999"}, {"sample_type": "5"}]
    others += [{"recovery_date": "199507"}, {"recovery_date": "19950701"}, {"recovery_id": 0}]
    others += [{"run_year": "1996"}, {"recovery_location_code": "2MN03"}]
    path = export(tmp_path / "a.csv", code, *counted, *others, **options)
    tidy = checked_file(ROOT, "cwt_recoveries", path)
    assert tidy.table.to_numpy().tolist() == [
        ["Lachmach", 1995, 1, 5.0],
        ["Lachmach", 1995, 2, 0.0],
        ["Lachmach", 1995, 3, 1.0],
    ]
    for words in ("have no expansion", "lack a day", "repeat an earlier"):
        assert any(f"1 records {words}" in notice for notice in tidy.notices)


def test_a_damaged_export_has_each_fault_named(tmp_path, code):
    path = export(
        tmp_path / "a.csv", code, {"recovery_date": "19950732"}, {"estimated_number": "x"}
    )
    path.write_text(path.read_text() + "R,ADFG,2")
    with pytest.raises(SalmonrefError) as error:
        checked_file(ROOT, "cwt_recoveries", path)
    places = re.findall(r"row (\d)(?:, column (\w+))?", str(error.value))
    assert places == [("2", "recovery_date"), ("3", "estimated_number"), ("4", "")]
    with pytest.raises(SalmonrefError, match="no troll recoveries of the known coho tag codes"):
        checked_file(ROOT, "cwt_recoveries", export(path, "999999", {}))


def test_a_release_export_names_new_stocks_and_their_codes(tmp_path, monkeypatch):
    for part in ("config", "raw_data/register.yaml", "raw_data/register", "raw_data/tables"):
        (tmp_path / "raw_data/local").mkdir(parents=True, exist_ok=True)
        (tmp_path / part).symlink_to(ROOT / part)
    releases = tmp_path / "raw_data/local/cwt_releases.csv"
    releases.write_text(
        "tag_code_or_release_id,species,release_location_name,release_stage,rearing_type,"
        "study_integrity,first_release_date,last_release_date,cwt_1st_mark_count,cwt_2nd_mark_count\n"
        "012345,2,R-New Cr,S,W,,199405,19940601,1000,50\n012346,2,R-New Cr,S,W,N,1994,,500,NA\n"
        "012347,2,R-New Cr,F,W,N,1994,,500,\n012348,2,R-New Cr,S,W,D,1994,,500,\n"
    )
    table = checked_file(tmp_path, "cwt_releases", releases).table
    assert table.to_numpy().tolist() == [["New Cr", 1995, 1550]]
    table = checked_file(tmp_path, "cwt_recoveries", export(tmp_path / "a.csv", "12346", {})).table
    assert table.to_numpy().tolist() == [["New Cr", 1995, 1, 2.5]]


def test_the_real_release_export_gives_the_projects_table(real_table):
    path = MIRROR and MIRROR.parent / "rmis_samples/releases_v41_four_coho_stocks.csv"
    if not (path and path.is_file()):
        pytest.skip("needs the RMIS samples beside SALMONREF_MIRROR")
    ours = real_table("cwt_releases")
    assert len(ours.merge(checked_file(ROOT, "cwt_releases", path).table)) == len(ours)


def test_the_manual_lists_every_tag_code(real_table):
    listed = re.findall(r"\b\d{6}\b", (ROOT / "docs/forecasting.md").read_text(encoding="utf-8"))
    assert sorted(listed) == list(real_table("cwt_tag_codes")["tag_code"])


@pytest.mark.parametrize(
    "later",
    [
        {"fishery": "40", "recovery_date": "19950815"},
        {
            "reporting_agency": "CDFO",
            "recovery_location_code": "2MN03",
            "recovery_date": "19950815",
        },
        {"sample_type": "5", "recovery_date": "19950815"},
        {"fishery": "54", "recovery_date": "19960105"},
    ],
)
def test_only_the_troll_sample_shows_how_far_a_season_reaches(tmp_path, code, later):
    path = export(tmp_path / "a.csv", code, {}, {"recovery_date": "19950711"}, later)
    tidy = checked_file(ROOT, "cwt_recoveries", path)
    assert list(tidy.table["week"]) == [1, 2]
    assert any("end on 1995-07-11, so 1995 ends with week 2" in notice for notice in tidy.notices)


def test_every_implied_zero_is_announced_and_an_unreported_year_is_none(tmp_path, real_table):
    codes = real_table("cwt_tag_codes").query("stock == 'Lachmach'")
    codes = codes.groupby("return_year")["tag_code"].first()

    def caught(year, day, **changes):
        return {
            "tag_code": codes[year],
            "run_year": year,
            "recovery_date": f"{year}{day}",
        } | changes

    records = [caught(1994, "0712"), caught(1995, "0718"), caught(1996, "0815", fishery="40")]
    tidy = checked_file(ROOT, "cwt_recoveries", export(tmp_path / "a.csv", "", *records))
    assert tidy.table.groupby("year")["week"].max().to_dict() == {1994: 6, 1995: 3}
    said = " ".join(tidy.notices)
    assert "counts as zero, in 1994 weeks 1–2, 4–6; 1995 weeks 1–2." in said
    assert "1996 left out: the file has no troll record" in said


def test_dates_in_three_fields_are_read(tmp_path, code):
    path = export(tmp_path / "a.csv", code, {}, {"recovery_date": "19950711"}, {})
    whole = pd.read_csv(path, dtype=str)
    parts = {"year": 1995, "month": [7, 7, 7], "day": ["2", "11", "NA"]}
    split = whole.assign(**{f"recovery_date_{name}": part for name, part in parts.items()})
    split.drop(columns="recovery_date").to_csv(path, index=False)
    tidy = checked_file(ROOT, "cwt_recoveries", path)
    assert list(tidy.table["recoveries"]) == [2.5, 2.5]
    assert any("1 records lack a day" in notice for notice in tidy.notices)
    split.drop(columns=["recovery_date", "recovery_date_day"]).to_csv(path, index=False)
    with pytest.raises(SalmonrefError, match="recovery_date_day: this RMIS field is missing"):
        checked_file(ROOT, "cwt_recoveries", path)

    path.write_text(
        "tag_code_or_release_id,species,release_location_name,release_stage,rearing_type,"
        "study_integrity,cwt_1st_mark_count,cwt_2nd_mark_count,"
        + ",".join(f"{end}_release_date_{part}" for end in ("first", "last") for part in parts)
        + "\n012345,2,New Cr,S,W,N,1000,50,1994,5,,,,\n"
    )
    assert checked_file(ROOT, "cwt_releases", path).table.to_numpy().tolist() == [
        ["New Cr", 1995, 1050]
    ]


def test_a_check_remarks_on_a_short_series_and_on_absent_weeks(config):
    rows = pd.DataFrame({"stock": "A", "year": [2020, 2021], "week": [2, 1], "recoveries": 3.0})
    assert "A gets no forecast" in remarks.too_few_years(rows, config)[0]
    assert remarks.implied_zeros(rows) == ["A 2020: weeks without a row count as no recoveries."]


def test_lachmachs_fewest_printed_tags_are_one_of_our_two_codes(real_table):
    path = MIRROR and MIRROR.parent / "rmis_samples/releases_v41_four_coho_stocks.csv"
    if not (path and path.is_file()):
        pytest.skip("needs the RMIS samples beside SALMONREF_MIRROR")
    releases = pd.read_csv(path, dtype=str).set_index("tag_code_or_release_id")
    first, second = releases.loc[["082433", "082434"], "cwt_1st_mark_count"].astype(int)
    printed = pd.read_csv(ROOT / "raw_data/published/coho_forecast.csv").set_index(
        ["row", "column"]
    )
    ours = real_table("cwt_releases").query("stock == 'Lachmach'")["tags_released"].min()
    assert float(printed["published"]["Lachmach / Tags released", "lowest"]) == first
    assert ours == first + second
