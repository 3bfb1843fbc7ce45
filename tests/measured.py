"""A dictionary with a property for each of many units, and the means to try table cells on it."""

import csv
from collections import defaultdict

import plib_rdf
from tests.parcel_builder import element, prop, sheet, write_csvs

UNITS = {
    "length": "mm", "width": "mm", "depth": "in", "area": "m²", "volume": "l", "mass": "kg", "duration": "s",
    "voltage": "V", "current": "A", "power": "W", "resistance": "Ω", "capacitance": "F", "frequency": "Hz",
    "speed": "r/min", "stroke rate": "1/min", "angular velocity": "rad/s", "angle": "rad", "pressure": "Pa",
    "torque": "N·m", "energy": "J", "temperature": "°C", "temperature rise": "K", "expansion": "1/K",
    "tolerance": "%", "flux": "lm", "activity": "Bq", "dose": "Gy", "velocity": "m/s", "data rate": "bit/s",
    "concentration": "g/kg",
}  # fmt: skip
OTHERS = {
    "operating range": ("LEVEL(MIN,MAX) OF REAL_MEASURE_TYPE", "°C"),
    "supply": ("LEVEL(MIN,NOM,MAX) OF REAL_MEASURE_TYPE", "V"),
    "humidity": ("LEVEL(MIN,MAX) OF REAL_MEASURE_TYPE", "%"),
    "sizes": ("LIST(1,?) OF REAL_MEASURE_TYPE", "mm"),
    "packs": ("LIST(1,?) OF INT_TYPE", ""),
    "count": ("INT_TYPE", ""),
    "factor": ("REAL_TYPE", ""),
    "sealed": ("BOOLEAN_TYPE", ""),
    "marking": ("STRING_TYPE", ""),
    "made": ("DATE_TYPE", ""),
}
_VALUES = """SELECT ?id ?name ?level ?position ?value {
  ?item a plib:Item ; plib:code ?id ; ?property ?given . ?property a plib:PropertyDET ; skos:prefLabel ?name .
  OPTIONAL { ?given a plib:LevelValue ; ?level ?number FILTER (isLiteral(?number)) }
  OPTIONAL { ?given plib:memberValueEntry [ plib:position ?position ; plib:member ?member ] }
  BIND (COALESCE(?number, ?member, ?given) AS ?value)
} ORDER BY ?position"""


def write_dictionary(folder):
    types = {name: ("REAL_MEASURE_TYPE", unit) for name, unit in UNITS.items()} | OTHERS
    properties = [
        prop(f"XAE{number:03}", type, name, P023_1=unit)
        for number, (name, (type, unit)) in enumerate(types.items(), 1)
    ]
    codes = ",".join(each["code"] for each in properties)
    part = element("XAA001", "part", P011="ITEM_CLASS", P014=f"{{{codes}}}")
    return write_csvs(folder, [sheet("class", part), sheet("property", *properties)])


class Checked:
    """What became of a table: the `values` of each product by property, and the `report`."""

    def __init__(self, dictionary, table, **options):
        self.dictionary = plib_rdf.read(table, against=dictionary, **options)
        self.report = self.dictionary.validate()
        self.values = defaultdict(dict)
        for row in self.dictionary.query(_VALUES):
            values = self.values[row["id"]]
            if row["level"]:
                values.setdefault(row["name"], {})[row["level"][-8:-5]] = row["value"]
            elif row["position"]:
                values.setdefault(row["name"], []).append(row["value"])
            else:
                values[row["name"]] = row["value"]

    @property
    def rules(self):
        return [(result.rule.removeprefix("product."), result.cell) for result in self.report.results]

    def messages(self, id):
        return " ".join(result.message for result in self.report.results if result.code == id)


def write_cells(path, cells, separator=","):
    """One product, with the id 0, 1 and so on, for each pair of header and cell."""
    headers = list(dict.fromkeys(header for header, _ in cells))
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter=separator)
        writer.writerow(["id", "class", *headers])
        for number, (header, cell) in enumerate(cells):
            writer.writerow([number, "part", *(cell if each == header else "" for each in headers)])
    return path
