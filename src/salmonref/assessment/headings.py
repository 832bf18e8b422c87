"""What each heading of an agency's table stands for."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from salmonref.core.errors import SalmonrefError, did_you_mean
from salmonref.core.wording import in_words
from salmonref.workflow.data.cells import clean
from salmonref.workflow.data.grid import HeaderError, fold

AGE, COVARIATE = "age_", "covariate_"
# Headings without case, spaces or punctuation. `females` and `return` are resolved by the others.
SPELLINGS = {
    "stock": "stockname system population pop cu cuname conservationunit river stream lake",
    "species": "",
    "brood_year": "broodyr brood by byr byear broodyears yearclass",
    "year": "yr returnyear runyear returnyr runyr calendaryear",
    "spawners": "spawner spawn spn sp s escapement esc escape totalspawners totalescapement "
    "spawningescapement",
    "females": "efs femalespawners effectivefemales effectivefemalespawners efffem "
    "totaleffectivefemalespawner",
    "recruits": "recruit rec r recruitment totalrecruits broodreturn",
    "return": "returns totalreturn totalreturns",
    "run": "totalrun runsize n",
    "catch": "harvest totalcatch totalharvest",
    "spawners_cv": "spawncv spncv escapementcv esccv cvs cvspawners cvspawn cvesc cvescapement",
    "catch_cv": "harvestcv cvcatch cvharvest",
    "evidence": "",
}
ROLES = {word: role for role, words in SPELLINGS.items() for word in [fold(role), *words.split()]}
UNITS = {"thousand": 1e3, "000": 1e3, "million": 1e6}
AGE_HEADING = re.compile(
    r"(?P<of>rec|run)?[ ._]?(?:age|[arx])?[ ._]*[-−]?"
    r"(?P<first>\d)(?:(?P<mark>[.,_]?)(?P<second>\d))?"
)
NEEDED = (
    "A brood table needs brood_year, spawners, and recruits or ages. A run table needs year, "
    "spawners, and run or catch.\n  Name a heading as in --column spawners=HEADING."
)


@dataclass(frozen=True)
class Layout:
    """The place of each of our columns in a header, and the fish that one of its units is."""

    header: list[str]
    places: dict[str, int]
    females: bool

    @property
    def year(self) -> str:
        return "brood_year" if "brood_year" in self.places else "year"

    def heading(self, name: str) -> str:
        return clean(self.header[self.places[name]])

    def unit(self, name: str) -> float:
        note = "".join(re.findall(r"[(\[].*", self.heading(name).casefold()))
        counted = name in ("spawners", "recruits", "run", "catch") or name.startswith(AGE)
        return next((size for word, size in UNITS.items() if counted and word in note), 1.0)

    def in_words(self) -> str:
        """What each heading was taken for."""
        taken = [
            f"{self.heading(name)} as {name.removeprefix(COVARIATE)}"
            + (f" (times {self.unit(name):,.0f})" if self.unit(name) != 1 else "")
            for name in sorted(self.places, key=self.places.__getitem__)
        ]
        unused = [h for at, h in enumerate(self.header) if h and at not in self.places.values()]
        kind = "brood" if self.year == "brood_year" else "run"
        return f"read as a {kind} table, with {in_words(taken)}." + (
            f" Not used: {in_words(unused)}." if unused else ""
        )


def total_age(name: str) -> int:
    """Years from brood to return. A European age counts winters in fresh water and at sea."""
    fresh, _, sea = name.removeprefix(AGE).partition(".")
    return int(fresh) + (int(sea) + 1 if sea else 0)


def _bare(heading: str) -> str:
    return re.sub(r"\s*[(\[].*|\s*%", "", clean(heading).casefold()).removeprefix("'")


def _age(heading: str, table: str) -> str | None:
    """An age heading as age_4 or age_1.2. Gilbert-Rich 42 is the European 1.2."""
    found = AGE_HEADING.fullmatch(re.sub(r"[ _]recruits$", "", _bare(heading)))
    if not found or found["of"] not in (None, table):
        return None
    first = int(found["first"])
    if not found["second"]:
        return f"{AGE}{first}" if first else None
    second = int(found["second"])
    if found["mark"] in (".", ",") or first < second:
        return f"{AGE}{first}.{second}"
    return f"{AGE}{second - 1}.{first - second}" if second else None


def _named(header: list[str], columns: Mapping[str, str], covariates: list[str]) -> dict[str, int]:
    """The places of the headings that the user named, and of covariates."""
    places = {}
    for ours, theirs in (dict(zip(covariates, covariates, strict=True)) | dict(columns)).items():
        if ours in covariates:
            ours = COVARIATE + ours
        elif ours not in SPELLINGS and not re.fullmatch(rf"{AGE}\d(\.\d)?", ours):
            known = [*SPELLINGS, f"{AGE}4", *covariates]
            raise SalmonrefError(
                f"{ours}, in --column or assessment.columns, is neither a column of ours nor a "
                f"covariate in the settings.{did_you_mean(ours, known)} Use {', '.join(known)}."
            )
        for same in (clean, fold):
            if found := [at for at, heading in enumerate(header) if same(heading) == same(theirs)]:
                places[ours] = found[0]
                break
        else:
            if not ours.startswith(COVARIATE):
                raise HeaderError(
                    f"no heading is {theirs}, which was named for {ours}."
                    f"{did_you_mean(theirs, header)} Found: {in_words(filter(None, header))}."
                )
    return places


def _resolved(found: dict[str, list[int]]) -> dict[str, list[int]]:
    """Decide between a brood table and a run table, and drop what only the other has."""
    by_brood = "brood_year" in found or "recruits" in found
    other = ["year", "run", "catch", "catch_cv"] if by_brood else []
    meanings = {"females": "spawners", "return": "recruits" if by_brood else "run"}
    meanings |= {"year": "brood_year"} if by_brood else {}
    result = {role: at for role, at in found.items() if role not in [*meanings, *other]}
    return {role: found[given] for given, role in meanings.items() if given in found} | result


def recognise(header: list[str], columns: Mapping[str, str], covariates: Iterable[str]) -> Layout:
    """Raises a HeaderError, which the caller completes with the file and the row."""
    named = _named(header, columns, list(covariates))
    free = {at: heading for at, heading in enumerate(header) if at not in named.values()}
    found: dict[str, list[int]] = {}
    for at, heading in free.items():
        if role := ROLES.get(fold(_bare(heading))):
            found.setdefault(role, []).append(at)
    if {"run", "catch"} & named.keys():
        found.pop("recruits", None)
    found |= {role: [at] for role, at in named.items()}
    females = "spawners" not in found or ROLES.get(fold(header[found["spawners"][0]])) == "females"
    found = _resolved(found)
    for at, heading in free.items():
        age = _age(heading, "rec" if "brood_year" in found else "run")
        if age and age not in named:
            found.setdefault(age, []).append(at)

    returns = {"recruits", "run", "catch"} & found.keys() or any(n.startswith(AGE) for n in found)
    if not ({"brood_year", "year"} & found.keys() and "spawners" in found and returns):
        raise HeaderError(
            f"a column is missing.\n  Found: {in_words(filter(None, header))}\n  {NEEDED}"
        )
    places = {}
    for role, candidates in found.items():
        exact = [at for at in candidates if fold(header[at]) == fold(role)] or candidates
        if len(exact) > 1:
            raise SalmonrefError(
                f"{in_words(header[at] for at in exact)} could each be {role}. Remove all but "
                f'one, or choose with --column "{role}={header[exact[0]]}".'
            )
        places[role] = exact[0]
    return Layout(header, places, females)
