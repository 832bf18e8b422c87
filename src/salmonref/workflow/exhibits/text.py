"""Numbers as a reader sees them."""

import math
import re
from decimal import Decimal
from typing import Any

SUBSCRIPT = re.compile(r"_\{([\w ,.+*−-]+)\}")


def shown(value: Any, spec: str = "") -> str:
    """Format with a Python spec. Without one: three significant digits, or the whole number.

    The spec "P" is for a P value, which is never shown as zero, and "chance" for a probability in
    percent, which is never shown as certain.
    """
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if spec == "P":
        return "<0.001" if value < 0.001 else f"{value:.3f}"
    if spec == "chance":
        return "<1" if value < 1 else ">99" if value > 99 else f"{value:.0f}"
    if spec.endswith("d"):
        value = round(value)
    elif not spec:
        exact = isinstance(value, int) or value == 0
        spec = f",.{0 if exact else max(0, 2 - math.floor(math.log10(abs(value))))}f"
    text = format(value, spec)
    if spec.endswith("g") and "e" in text and abs(value) >= 1e-6:
        text = format(Decimal(text), spec.rstrip("g0123456789.") + "f")
    return re.sub("^-", "−", text) if re.search("[1-9]", text) else text.lstrip("+-")
