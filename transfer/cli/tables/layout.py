"""Cells in aligned columns."""

from collections.abc import Sequence


def table(
    head: Sequence[str], rows: Sequence[Sequence[str]], text_columns: Sequence[int] = (0,)
) -> str:
    """The `text_columns` are flush left, and the others flush right. Empty without rows."""
    if not rows:
        return ""
    widths = [max(map(len, column)) for column in zip(head, *rows, strict=True)]
    lines = []
    for row in [head, *rows]:
        cells = [
            cell.ljust(widths[column]) if column in text_columns else cell.rjust(widths[column])
            for column, cell in enumerate(row)
        ]
        lines.append("  ".join(cells).rstrip())
    return "\n".join(lines)


def percent(value: float, cases: int = 1) -> str:
    """A dash where there were no cases to measure."""
    return f"{value:.2f}" if cases else "-"
