"""The data types of a file by their owners, for the values that can only be read with their type."""

from plib_rdf.model.records import Record, Value


class TypeIndex:
    def __init__(self) -> None:
        self._types: dict[Record, Record] = {}
        # The units that the file both identifies and describes.
        self.units: dict[str, Record] = {}

    def add(self, owner: Record, data_type: Record) -> None:
        """Note the type of a property or a named type, which is given by its BSU."""
        self._types.setdefault(owner, data_type)

    def of(self, owner: Value) -> Record | None:
        return self._types.get(owner) if isinstance(owner, Record) else None

    def layers(self, data_type: Record | None) -> list[Record]:
        """The type and those within it, through names, aggregates and levels."""
        layers: list[Record] = []
        while data_type and data_type not in layers:
            layers.append(data_type)
            data_type = (
                self.of(data_type.get("referred_type"))
                or data_type.record("type_structure")
                or data_type.record("value_type")
            )
        return layers
