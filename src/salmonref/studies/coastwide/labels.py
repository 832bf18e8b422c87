"""The words for species and areas."""

SPECIES = {name: name.capitalize() for name in ("chinook", "chum", "coho", "pink", "sockeye")}
AREAS = {
    "bering_sea": "Bering Sea",
    "gulf_of_alaska": "Gulf of Alaska",
    "north_coast": "North Coast",
    "south_coast": "South Coast",
}
UNITS = {"fish": "fish", "females": "effective females", "index": "the compilation’s unit"}
