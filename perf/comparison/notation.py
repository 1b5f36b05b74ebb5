"""Times, sizes and ratios as people write them."""


def number_text(value: float) -> str:
    """With three digits or so."""
    return f"{value:,.{0 if value >= 99.95 else 1 if value >= 9.995 else 2}f}"


def time_text(seconds: float) -> str:
    if seconds >= 1:
        return f"{number_text(seconds)} s"
    if seconds >= 1e-3:
        return f"{number_text(seconds * 1e3)} ms"
    return f"{number_text(seconds * 1e6)} µs"


def size_text(size: float) -> str:
    return f"{number_text(size / 1e6)} MB"
