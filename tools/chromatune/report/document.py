"""The page, and the files beside it. All text is escaped here and nowhere else."""

import base64
import csv
import io
import math
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path

from matplotlib.figure import Figure

MOST_ROWS = 200
# A spreadsheet would run a text that starts with one of these.
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")

Value = str | int | float


@dataclass(frozen=True)
class Cell:
    text: str
    aside: str = ""
    is_best: bool = False


@dataclass(frozen=True)
class Exports:
    """Folders for the figures and the tables; empty for none."""

    figures: str
    figure_format: str
    tables: str


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _csv_field(value: Value) -> Value:
    if isinstance(value, str):
        return f"'{value}" if value.lstrip(" ").startswith(FORMULA_STARTS) else value
    return "" if math.isnan(value) else value


def _data_url(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def _cell(tag: str, value: Value | Cell) -> str:
    if isinstance(value, str):
        return f"<{tag} class=text>{escape(value)}</{tag}>"
    cell = value if isinstance(value, Cell) else Cell(f"{value:,}")
    aside = f" <small>{escape(cell.aside)}</small>" if cell.aside else ""
    return f"<{tag}{' class=best' if cell.is_best else ''}>{escape(cell.text)}{aside}</{tag}>"


class Document:
    def __init__(self, style: str, exports: Exports) -> None:
        self.style = style
        self.exports = exports
        self.sections: list[str] = []
        self.parts: list[str] = []

    def section(self, title: str) -> None:
        self.sections.append(title)
        self.parts.append(f"<h2 id=section-{len(self.sections)}>{escape(title)}</h2>")

    def heading(self, title: str) -> None:
        self.parts.append(f"<h3>{escape(title)}</h3>")

    def text(self, text: str) -> None:
        self.parts.append(f"<p>{escape(text)}</p>")

    def command(self, command: str) -> None:
        words = (f"<span>{escape(word)}</span>" for word in command.split(" "))
        self.parts.append(f"<pre>{' '.join(words)}</pre>")

    def table(
        self, name: str, header: Sequence[str], rows: Sequence[Sequence[Value | Cell]]
    ) -> None:
        """Only shows it; `data` gives its CSV."""
        titles = (
            _cell("th", title if isinstance(value, str) else Cell(title))
            for title, value in zip(header, rows[0], strict=True)
        )
        body = ("".join(_cell("td", value) for value in row) for row in rows[:MOST_ROWS])
        self.parts.append(
            f"<div class=table id={name}><table><thead><tr>{''.join(titles)}</tr></thead>"
            f"<tbody>{''.join(f'<tr>{row}</tr>' for row in body)}</tbody></table></div>"
        )
        if len(rows) > MOST_ROWS:
            self.text(f"These are the first {MOST_ROWS} of {len(rows):,} rows. The CSV has all.")

    def data(self, name: str, header: Sequence[str], rows: Sequence[Sequence[Value]]) -> None:
        text = io.StringIO()
        writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerows([_csv_field(value) for value in row] for row in (header, *rows))
        content = text.getvalue().encode()
        if self.exports.tables:
            Path(self.exports.tables, f"{name}.csv").write_bytes(content)
        url = _data_url("text/csv;charset=utf-8", content)
        self.parts.append(f'<p class=save><a download="{name}.csv" href="{url}">{name}.csv</a></p>')

    def table_with_data(
        self, name: str, header: Sequence[str], rows: Sequence[Sequence[Value]]
    ) -> None:
        self.table(name, header, rows)
        self.data(name, header, rows)

    def figure(self, name: str, title: str, caption: str, figure: Figure) -> None:
        image = io.BytesIO()
        figure.savefig(image, format="svg", metadata={"Date": None, "Creator": None})
        if self.exports.figures:
            figure.savefig(Path(self.exports.figures, f"{name}.{self.exports.figure_format}"))
        self.heading(title)
        self.text(caption)
        url = _data_url("image/svg+xml", image.getvalue())
        self.parts.append(f'<img id={name} alt="{escape(title)}" src="{url}">')

    def html(self, summary: str) -> str:
        links = (
            f'<a href="#section-{number}">{escape(title)}</a>'
            for number, title in enumerate(self.sections, 1)
        )
        lines = [
            '<!DOCTYPE html><html lang="en-GB"><head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            '<meta http-equiv="Content-Security-Policy"',
            "content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">",
            '<link rel="icon" href="data:,"><title>chromatune report</title>',
            f"<style>{self.style}</style></head><body>",
            f"<h1>chromatune report</h1><p id=summary>{escape(summary)}</p>",
            f"<nav>{' '.join(links)}</nav>",
            *self.parts,
            "</body></html>\n",
        ]
        return "\n".join(lines)
