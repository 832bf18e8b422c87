"""Which column of a table is which of ours, from its headings and from what is under them."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from salmonref.assessment.headings import (
    AGE,
    COVARIATE,
    SPELLINGS,
    Age,
    age_of,
    role_of,
    senses_of,
    unit_of,
    words_of,
)
from salmonref.assessment.reading.ages import age_names, ages_in, are_possible
from salmonref.core.errors import SalmonrefError, did_you_mean
from salmonref.core.wording import in_words
from salmonref.workflow.data.cells import clean, is_blank
from salmonref.workflow.data.grid import HeaderError, fold, listed
from salmonref.workflow.data.workbooks import column_index, column_letters

# For each of our columns, the places in the header that could be it.
Candidates = dict[str, list[int]]
YEAR_ROLES = ("brood_year", "year", "return_year")
AGE_ROLES = ("age", "fresh_age", "sea_age")
WORDS = ("stock", "species", "evidence")
FISH = {"spawners", "recruits", "run", "catch", "broodstock", "smolts", "forecast", "fish"}
FISH |= {"hatchery_spawners", "wild_spawners", "spawners_se", "catch_se"}
CALENDAR = {"run", "catch", "harvest_rate"}
OWN_AGE = re.compile(rf"((spawners|catch|smolts)_)?{AGE}\d(\.\d)?")
YOUNG = {"smolt", "smolts", "fry", "parr", "juvenile", "juveniles", "outmigrants"}
# The accounting format of a spreadsheet shows zero as a dash.
DASHES = ("-", "–", "—")
MOST_AGES = 8
NEEDED = (
    "A brood table needs brood_year, spawners, and recruits or ages. A run table needs year, "
    "spawners, and run or catch.\n  Name a heading as in --column spawners=HEADING."
)


@dataclass(frozen=True)
class Layout:
    """The place of each of our columns in a header.

    `kind` is "brood" or "run" if the headings suggest one, and `declared` if the user said so.
    `parts` has the places of columns that are made of several, and `named` those that were named.
    """

    header: list[str]
    places: dict[str, int]
    females: bool
    kind: str | None = None
    declared: bool = False
    parts: Candidates = field(default_factory=dict)
    named: Collection[str] = ()

    @property
    def year(self) -> str:
        return "brood_year" if "brood_year" in self.places else "year"

    @property
    def values(self) -> set[str]:
        """The columns that hold counts, rates or shares."""
        return self.places.keys() - {*WORDS, *YEAR_ROLES, *AGE_ROLES}

    @property
    def unused(self) -> list[int]:
        used = {at for name in self.places for at in self.all_places(name)}
        return [at for at, heading in enumerate(self.header) if heading and at not in used]

    def all_places(self, name: str) -> list[int]:
        return self.parts.get(name, [self.places[name]])

    def heading(self, name: str) -> str:
        return "+".join(label(self.header, at) for at in self.all_places(name))

    def unit(self, name: str) -> float:
        """The fish in one unit of the column."""
        return unit_of(self.heading(name)) if name in FISH or OWN_AGE.fullmatch(name) else 1.0

    def in_words(self, renamed: Mapping[str, str] | None = None) -> str:
        """What each heading was taken for. `renamed` has the columns that proved to be others."""
        taken = []
        for name in self.places:
            heading, ours = self.heading(name), (renamed or {}).get(name, name)
            text = heading if heading == ours else f"{heading} as {ours.removeprefix(COVARIATE)}"
            taken.append(text + f" (times {self.unit(name):,.0f})" * (self.unit(name) != 1))
        ages = [text for name, text in zip(self.places, taken, strict=True) if name.startswith(AGE)]
        if len(ages) > MOST_AGES:
            taken[taken.index(ages[0])] = f"{len(ages)} ages (from {ages[0]} to {ages[-1]})"
            taken = [text for text in taken if text not in ages]
        unused = [label(self.header, at) for at in self.unused]
        return f"{in_words(taken)}." + (f" Not used: {listed(unused)}." if unused else "")


def label(header: list[str], at: int) -> str:
    """A heading, or its column's letter where the heading is blank or stands twice."""
    unique = header[at] and header.count(header[at]) == 1
    return clean(header[at]) if unique else column_letters(at)


def locate(header: list[str], theirs: str, letters: bool = True) -> list[int]:
    """The places that a user's words name: a heading, a letter, a sum A+B or a range D:H."""
    for same in (clean, fold):
        if places := [at for at, h in enumerate(header) if h and same(h) == same(theirs)]:
            if len(places) > 1:
                raise SalmonrefError(
                    f"columns {in_words(map(column_letters, places))} are all headed {theirs}. "
                    "Name the one that is meant by its letter."
                )
            return places
    for mark in "+:":
        parts = [
            locate(header, part.strip(), letters) for part in theirs.split(mark) if mark in theirs
        ]
        if parts and all(parts):
            places = [at for part in parts for at in part]
            return places if mark == "+" else list(range(min(places), max(places) + 1))
    is_letter = letters and re.fullmatch("[A-Z]{1,2}", theirs)
    return [column_index(theirs)] if is_letter and column_index(theirs) < len(header) else []


def check_names(columns: Iterable[str], covariates: Collection[str]) -> None:
    for ours in columns:
        if ours not in (*SPELLINGS, "ages", *covariates) and not OWN_AGE.fullmatch(ours):
            known = [*SPELLINGS, "ages", f"{AGE}4", *covariates]
            raise SalmonrefError(
                f"{ours}, in --column or assessment.columns, is neither a column of ours nor a "
                f"covariate in the settings.{did_you_mean(ours, known)} Use {', '.join(known)}."
            )


def no_such_heading(ours: str, theirs: str, header: list[str]) -> HeaderError:
    return HeaderError(
        f"no heading is {theirs}, which was named for {ours}.{did_you_mean(theirs, header)} "
        f"Found: {in_words(filter(None, header))}."
    )


def _named(header: list[str], columns: Mapping[str, str], covariates: list[str]) -> Candidates:
    """The places of the headings that the user named, and of covariates."""
    check_names(columns, covariates)
    named = {}
    for ours, theirs in (dict(zip(covariates, covariates, strict=True)) | dict(columns)).items():
        if not (places := locate(header, theirs, letters=ours in columns)):
            if ours not in covariates:
                raise no_such_heading(ours, theirs, header)
        elif ours in covariates:
            named[COVARIATE + ours] = places
        elif len(places) == 1 and ours == "recruits" and YOUNG & {*words_of(header[places[0]])}:
            named["smolts"] = places
        else:
            named[ours] = places
    return named


class _Table:
    """A header and its rows, with the columns that have been matched so far."""

    def __init__(self, header: list[str], rows: Sequence[list[Any]], named: Candidates) -> None:
        self.header, self.rows, self.named = header, rows, named
        taken = {at for places in named.values() for at in places}
        self.free = [at for at, h in enumerate(header) if h and at not in taken and self.filled(at)]
        self.found: Candidates = {}
        for at in self.free:
            # A bare CV or SE belongs to the column before it.
            owner = role_of(header[at - 1])[0] if fold(header[at]) in ("cv", "se", "sd") else ""
            if role := role_of(f"{owner} {header[at]}".strip())[0]:
                self.found.setdefault(role, []).append(at)
        self.found |= {role: places for role, places in named.items() if role != "ages"}

    def filled(self, at: int) -> bool:
        return not self.rows or any(not is_blank(r[at]) or r[at] in DASHES for r in self.rows)

    def distinct(self, *places: int) -> int:
        return len({tuple(row[at] for at in places) for row in self.rows})

    def first(self, *roles: str) -> list[int]:
        return [self.found[role][0] for role in roles if role in self.found]

    def drop(self, *roles: str) -> None:
        for role in roles:
            self.found.pop(role, None)

    def is_sure(self, role: str) -> bool:
        return role != "total" and any(role_of(self.header[at])[1] for at in self.found[role])

    def stand_in(self, role: str, others: Sequence[str]) -> None:
        """Keep as `role` the best of it and `others`: a named one, a sure one, or the first."""
        chosen = min(
            (name for name in (role, *others) if name in self.found),
            key=lambda name: (name not in self.named, not self.is_sure(name)),
            default=role,
        )
        places = self.found.get(chosen)
        self.drop(role, *others)
        self.found |= {role: places} if places else {}

    def one_of(self, role: str) -> int:
        """The best of the candidates for a role. Equals with different values are refused."""
        header, places = self.header, self.found[role]
        places = [at for at in places if role_of(header[at])[1]] or places
        places = [at for at in places if fold(header[at]) == fold(role)] or places
        if len(places) > 1 and (
            not self.rows or any(len({r[a] for a in places}) > 1 for r in self.rows)
        ):
            flags = (f'--column "{role}={label(header, at)}"' for at in places)
            raise SalmonrefError(
                f"{in_words(header[at] for at in places)} could each be {role}. Choose with "
                f"{' or '.join(flags)}."
            )
        return places[0]


def _stock_places(table: _Table) -> list[int]:
    """The columns that name the stock: the fewest that leave each stock one row a year."""
    places, header = table.found.get("stock", []), table.header
    key = table.first(*YEAR_ROLES, *AGE_ROLES)
    sure = [at for at in places if role_of(header[at])[1]]
    sure = [at for at in sure if fold(header[at]) == "stock"] or sure
    if "stock" in table.named or not table.rows:
        return places if "stock" in table.named else sure[:1]
    if len(sure) < 2 and table.distinct(*key, *sure) == len(table.rows):
        return sure

    def merit(names: list[int]) -> tuple[int, ...]:
        cells = [str(table.rows[0][at]) for at in names]
        worded = all(any(map(str.isalpha, cell)) for cell in cells)
        rows = table.distinct(*key, *names)
        return rows, -len(names), worded, set(names) <= set(sure), -len("".join(cells))

    options = [[at] for at in places]
    options += [[*names, at] for names in options or [[]] for at in table.first("species")]
    best = max(options, key=merit, default=[])
    # A few repeated years are slips, and no reason to look for stocks in another column.
    plain = max(([at] for at in sure), key=merit, default=[])
    return best if table.distinct(*key, *best) > table.distinct(*key, *plain) + 2 else plain


def _age_columns(table: _Table, notation: str | None) -> dict[str, Candidates]:
    """By whose ages they are, our name for each age and the places that could be it."""
    matched = {at for places in table.found.values() for at in places}
    headings = {at: table.header[at] for at in table.free if at not in matched}
    if "ages" in table.named:  # Only their digits are in doubt.
        digits = {at: re.search(r"\d([.,_]?\d)?", table.header[at]) for at in table.named["ages"]}
        headings = {at: f"age {match[0]}" for at, match in digits.items() if match}
        if not headings:
            raise SalmonrefError(
                "no heading that was named for ages has an age in it. Name each, as in --column "
                "age_4=HEADING."
            )
    ages = {at: age for at, heading in headings.items() if (age := age_of(heading))}
    styles: dict[str, dict[int, Age]] = {}
    for at, age in ages.items():
        styles.setdefault(age.style, {})[at] = age
    groups: dict[str, Candidates] = {}
    for style, members in styles.items():
        pairs = {at: (age.first, age.second) for at, age in members.items()}
        # Digits also number scenarios and percentiles, as in rec_2 and recruit50.
        lone = len(members) == 1 and not re.fullmatch(r"[ar]?%?[._]?|x\.", style)
        numbered = (
            any(age.of and age.second is None for age in members.values())
            and max(pairs.values())[0] < 4
        )
        if ((lone or numbered) and "age" not in style) or not are_possible(pairs.values()):
            continue
        stated = "gilbert_rich" if "grage" in style else notation
        names = age_names(set(pairs.values()), style.endswith("."), stated)
        for at, age in members.items():
            groups.setdefault(age.of, {}).setdefault(names[pairs[at]], []).append(at)
    return groups


def _one_block(table: _Table, ages: Candidates) -> Candidates:
    """Of ages that stand twice, those in fish, if the others are shares."""

    def is_share(at: int) -> bool:
        small = all(re.fullmatch(r"0?[.,]\d+|[01]|.*%|\D*", str(r[at]).strip()) for r in table.rows)
        return small or "share" in (senses_of(re.sub(r"(?i)ages?|\d", " ", table.header[at])) or ())

    if not (twice := [places for places in ages.values() if len(places) > 1]):
        return ages
    blocks = list(zip(*twice, strict=False))
    fish = [block for block in blocks if not all(map(is_share, block))]
    if len(fish) == 1:
        return {
            name: [a for a in places if a in fish[0]] or places for name, places in ages.items()
        }
    ranges = (f"--column ages={column_letters(min(b))}:{column_letters(max(b))}" for b in blocks)
    raise SalmonrefError(f"it has its ages more than once. Choose with {' or '.join(ranges)}.")


def _kind(table: _Table, ages: Mapping[str, Candidates]) -> str | None:
    """What the headings suggest that the table is. Its contents are consulted later."""
    found, calendar = table.found, CALENDAR & table.found.keys()
    if {"age", "sea_age"} & found.keys():
        broods, years = table.first("brood_year"), table.first("return_year", "year")
        if broods and years:  # The spawners are repeated in each row of their own year.
            spawners = table.first("spawners")
            per_brood, per_year = (table.distinct(y[0], *spawners) for y in (broods, years))
            by_brood = per_brood < per_year if spawners else not calendar
            return "brood" if by_brood else "run"
    runs_by_age = (calendar or "return" in found) and ages and "brood_year" not in found
    if "recruits" in ages or ("recruits" in found and not runs_by_age):
        return "brood"
    of_return = calendar and "return" not in found and table.first("year", "return_year")
    if "brood_year" in found and not of_return:
        return "brood"
    return (
        "run"
        if calendar or {"return_year", "recruits"} & found.keys() or ages.keys() & {"run", "catch"}
        else None
    )


def _declared(table: _Table, columns: Mapping[str, str]) -> str | None:
    if "return_year" in table.named:
        return "run"
    if "brood_year" in table.named:
        return "brood"
    if "run" in table.named:
        return "run"
    young = "recruits" in columns and "smolts" in table.named and "smolts" not in columns
    return "brood" if young or "recruits" in table.named else None


def _add_ages(table: _Table, groups: dict[str, Candidates], kind: str | None) -> None:
    if any(name.startswith(AGE) for name in table.named):
        groups = {of: ages for of, ages in groups.items() if of in ("", "smolts")}
    own, plain = groups.get("recruits" if kind == "brood" else "run", {}), groups.get("", {})
    ages = own if own.keys() & plain.keys() else own | plain
    others = ["smolts"] if ages or kind == "brood" else ["smolts", "spawners", "catch"]
    ages |= {f"{of}_{name}": at for of in others for name, at in groups.get(of, {}).items()}
    table.found |= _one_block(table, {n: at for n, at in ages.items() if n not in table.named})


def _keep_rows_by_age(table: _Table) -> None:
    """A column of ages matters only where each year has a row for each age."""
    european = len(table.first("fresh_age", "sea_age")) == 2 and "age" not in table.named
    table.drop(*(["age"] if european else ["fresh_age", "sea_age"]))
    key = [*table.first(*YEAR_ROLES)[:1], *table.found.get("stock", [])]
    if not (table.first(*AGE_ROLES) and table.distinct(*key) < 0.75 * len(table.rows)):
        table.drop(*AGE_ROLES, "fish")


def _settle_spawners(table: _Table) -> bool:
    """Choose the column of spawners, and say whether it counts only females."""
    table.stand_in("spawners", ["females"])
    adults = [at for at in table.free if words_of(table.header[at]) in (["adults"], ["adult"])]
    if adults and "smolts" in table.found:
        table.found.setdefault("spawners", adults)
    headed = any(role_of(table.header[at])[0] == "females" for at in table.first("spawners"))
    return headed or ("females" in table.named and "spawners" not in table.named)


def _settle_broods(table: _Table, totals: list[str], declared: bool, aged: bool) -> None:
    """Keep what a brood table can use. `aged` says that it has columns of recruits by age."""
    found = table.found
    # Beside a catch and a plain year, a return is the run of that year.
    return_is_run = "catch" in found and "brood_year" not in found and not declared
    table.stand_in("brood_year", ["year", "return_year"])
    if not (declared or aged or {"recruits", "return"} & found.keys()):
        # Without recruits, a catch or a run may yet show that the years are those of return.
        table.stand_in("run", totals)
        return
    if not (return_is_run or "recruits" in found):
        table.stand_in("recruits", [*totals, "run"] if declared else totals)
    table.drop(*CALENDAR, "return", "catch_cv", "catch_se")


def _settle_runs(table: _Table, totals: list[str]) -> None:
    """Keep what a run table can use. It may yet prove to be a brood table."""
    table.stand_in("year", ["return_year"])
    if "year" in table.found:
        table.drop("brood_year")
    table.stand_in("year", ["brood_year"])
    recruits_are_run = "return_year" in table.named and not CALENDAR & table.found.keys()
    table.stand_in("run", [*totals, "recruits"] if recruits_are_run else totals)


def recognise(
    header: list[str],
    columns: Mapping[str, str],
    covariates: Iterable[str],
    rows: Sequence[list[Any]] = (),
    notation: str | None = None,
) -> Layout:
    """Match a header to our columns. `columns` maps ours to the headings that the user named.

    A table needs only a year and one column of values, since others may be joined to it. Errors
    are for the caller to complete with the file and the row.
    """
    table = _Table(header, rows, _named(header, columns, list(covariates)))
    found, years = table.found, table.first(*YEAR_ROLES)
    if stock := _stock_places(table):
        found["stock"] = stock
    else:
        table.drop("stock")
    _keep_rows_by_age(table)
    rates = {clean(row[at]) for at in table.first("harvest_rate") for row in rows}
    if rates in ({"0"}, {"0.0"}) and "harvest_rate" not in table.named:
        table.drop("harvest_rate")  # salmonIPM needs the column, even where the catch is elsewhere.
    females = _settle_spawners(table)
    groups = _age_columns(table, notation)
    declared = _declared(table, columns)
    kind = declared or _kind(table, groups)
    _add_ages(table, groups, kind)

    totals = ["return", "total"] if ages_in(found) or "catch" in found else ["return"]
    if kind == "brood":
        _settle_broods(table, totals, bool(declared), "recruits" in groups)
    else:
        _settle_runs(table, totals)
    table.drop("total")
    if {"catch", "harvest_rate"} <= found.keys():
        table.drop("catch" if "harvest_rate" in table.named else "harvest_rate")

    whole = {*table.named, "stock"}
    places = {role: at[0] if role in whole else table.one_of(role) for role, at in found.items()}
    places = dict(sorted(places.items(), key=lambda item: item[1]))
    parts = {role: at for role, at in found.items() if role in whole and len(at) > 1}
    layout = Layout(header, places, females, kind, bool(declared), parts, tuple(table.named))
    if not years or not layout.values:
        raise missing_column(header)
    return layout


def missing_column(header: list[str]) -> HeaderError:
    return HeaderError(
        f"a column is missing.\n  Found: {in_words(filter(None, header))}\n  {NEEDED}"
    )
