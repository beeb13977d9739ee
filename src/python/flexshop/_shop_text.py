"""A shop file's content as text whose line numbers can be turned back into names."""

import re
from collections.abc import Mapping
from typing import Any

from flexshop._values import NamedBytes, to_json

_LISTS = {"machines": "machine", "jobs": "job", "operations": "operation"}


class ShopText:
    """JSON with a line for each machine, job and operation."""

    def __init__(self, content: Mapping[str, Any], name: str) -> None:
        self._name = name
        self._lines = [""]
        self._places = [""]
        self._add(content, "")

    def file(self) -> NamedBytes:
        return "\n".join(self._lines).encode(), b"<shop>"

    def reword(self, message: str) -> str:
        """Gives a message about this text the names of things in place of their lines."""
        found = re.match(r"<shop>(?::(\d+))?: ", message)
        if not found:
            return message
        cause = re.sub(r", in line \d+$| of line \d+(?=;)", "", message[found.end() :])
        cause = re.sub(r"is already in line \d+$", "is there twice", cause)
        place = self._places[int(found[1] or 1) - 1]
        return f"{self._locate('' if place in cause else place)}: {cause}"

    def _locate(self, place: str) -> str:
        return f"{self._name}: {place}" if place else self._name

    def _add(self, entry: object, place: str) -> None:
        if not isinstance(entry, Mapping):
            self._lines[-1] += to_json(entry, self._locate(place))
            return
        lists = [key for key in _LISTS if isinstance(entry.get(key), list | tuple)]
        rest = {key: value for key, value in entry.items() if key not in lists}
        self._lines[-1] += to_json(rest, self._locate(place))[:-1]
        for position, key in enumerate(lists):
            self._lines[-1] += f'{", " if rest or position else ""}"{key}": ['
            for index, part in enumerate(entry[key]):
                name = part.get("name") if isinstance(part, Mapping) else None
                label = f'"{name}"' if isinstance(name, str) else index + 1
                self._lines.append(", " if index else "")
                self._places.append(f"{place} {_LISTS[key]} {label}".lstrip())
                self._add(part, self._places[-1])
            self._lines[-1] += "]"
        self._lines[-1] += "}"
