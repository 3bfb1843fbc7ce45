"""A data type on one line, in the notation of IEC 61360-1, 10.4."""

from plib_rdf.model.records import Record

_NAMES = {
    "non_quantitative_code_type": "ENUM_CODE",
    "non_quantitative_int_type": "ENUM_INT",
    "large_object_type": "LOB",
    "date_data_type": "DATE",
    "time_data_type": "TIME",
    "date_time_data_type": "DATE_TIME",
}


def type_text(data_type: Record | None) -> str:
    """The type as text, such as `LIST(1,?) OF LEVEL(MIN,MAX) OF REAL_MEASURE`. A missing part is `?`."""
    if data_type is None:
        return "?"
    if structure := data_type.record("type_structure"):
        bounds = f"{structure.text('bound_1') or 0},{structure.text('bound_2') or '?'}"
        unique = "UNIQUE_" if structure.get("uniqueness") is True else ""
        unique += "OPTIONAL_" if structure.get("are_optional") is True else ""
        return f"{unique}{_name(structure)}({bounds}) OF {type_text(structure.record('value_type'))}"
    if data_type.entity == "level_type":
        levels = ",".join(level.upper() for level in data_type.members("levels") if isinstance(level, str))
        return f"LEVEL({levels}) OF {type_text(data_type.record('value_type'))}"
    if data_type.entity == "unreadable_type":
        return data_type.text("written")
    target = next(filter(None, map(data_type.record, ("referred_type", "value_list", "domain"))), None)
    return _name(data_type) + (f"({target.text('code')})" if target and target.text("code") else "")


def type_name(entity: str) -> str:
    return _NAMES.get(entity) or entity.removesuffix("_type").upper()


def _name(record: Record) -> str:
    name = type_name(record.entity)
    if record.get("is_owned"):
        name = name.replace("REFERENCE", "INSTANCE")
    is_listed = record.get("value_list") or record.get("own_values")
    return f"ENUM_{name}" if is_listed and not name.startswith("ENUM_") else name
