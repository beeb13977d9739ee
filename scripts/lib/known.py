"""flexshop's table of public instances, read from its source."""

import re
from dataclasses import dataclass
from pathlib import Path

TABLE = Path(__file__).resolve().parents[2] / "src/io/known_instances.inc"
ROW = re.compile(r'\{"([\w-]+/[\w-]+)", "([0-9a-f]{16})", (\d+|std::nullopt), (\d+), "([^"]*)"\}')


@dataclass(frozen=True)
class Known:
    name: str
    fingerprint: str
    lower: int  # 0 where none is published
    upper: int
    source: str


def known_instances() -> list[Known]:
    return [
        Known(name, fingerprint, int(lower) if lower.isdigit() else 0, int(upper), source)
        for name, fingerprint, lower, upper, source in ROW.findall(TABLE.read_text("utf-8"))
    ]
