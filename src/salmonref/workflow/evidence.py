"""How far a result rests on measurements."""

from collections.abc import Iterable

# Strongest first.
MEANINGS = {
    "observed": "the measurements that the document used, or your own",
    "substitute": "real data, but not the document's",
    "published": "starts from estimates that the document printed, not from its data",
    "inferred": "worked out from a document's own results or an assumed figure, not measured",
    "simulated": "drawn from a model, not measured",
}
LEVELS = tuple(MEANINGS)
NOT_MEASURED = ("inferred", "simulated")


def weakest(labels: Iterable[str | None]) -> str:
    """The weakest label. A dataset with no source has none, and weakens nothing."""
    return max((label for label in labels if label), key=LEVELS.index, default=LEVELS[0])
