"""The clear text of ISO 10303-21."""

import re
from collections.abc import Iterable

from plib_rdf.support.output import SIGNATURE


def string(text: str) -> str:
    def escaped(run: re.Match[str]) -> str:
        width, encoding = (4, "utf-32-be") if max(run[0]) > "\uffff" else (2, "utf-16-be")
        return f"\\X{width}\\{run[0].encode(encoding).hex().upper()}\\X0\\"

    return "'" + re.sub(r"[^ -~]+", escaped, text.replace("\\", "\\\\").replace("'", "''")) + "'"


def real(number: float) -> str:
    mantissa, _, exponent = repr(number).partition("e")
    if "." not in mantissa:
        mantissa += "."
    return f"{mantissa}E{exponent}" if exponent else mantissa


def listed(members: Iterable[str]) -> str:
    return f"({','.join(members)})"


def entity_text(entity: str, arguments: Iterable[str]) -> str:
    return entity.upper() + listed(arguments)


class Instances:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._shared: dict[str, str] = {}

    def reserve(self) -> str:
        self._lines.append("")
        return f"#{len(self._lines)}"

    def fill(self, name: str, body: str) -> str:
        self._lines[int(name[1:]) - 1] = f"{name}={body};\n"
        return name

    def add(self, entity: str, *arguments: str) -> str:
        return self.fill(self.reserve(), entity_text(entity, arguments))

    def shared(self, entity: str, *arguments: str) -> str:
        """Adds an instance unless an equal one is already shared, and returns its name."""
        body = entity_text(entity, arguments)
        if body not in self._shared:
            self._shared[body] = self.fill(self.reserve(), body)
        return self._shared[body]

    def file(self, schema: str, day: str) -> bytes:
        header = (
            f"FILE_DESCRIPTION(('IEC 61360-2:2012 dictionary'),'2;1');\n"
            f"FILE_NAME('','{day}T00:00:00',(''),(''),{string(SIGNATURE)},'','');\nFILE_SCHEMA(('{schema}'));\n"
        )
        return (
            f"ISO-10303-21;\nHEADER;\n{header}ENDSEC;\nDATA;\n{''.join(self._lines)}ENDSEC;\n"
            f"END-ISO-10303-21;\n"
        ).encode()
