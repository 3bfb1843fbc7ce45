"""Seeded dictionaries in Part 21, and catalogues for them. About one element in a hundred has a fault."""

import random
from dataclasses import dataclass, field
from pathlib import Path

_SYLLABLES = "ba ce di fo gu ha ke li mo nu pa re si to vu wa xe zi lor mek tan ver dul sim".split()
_UNITS = (".MILLI.,.METRE.", "$,.VOLT.", ".KILO.,.GRAM.", "$,.NEWTON.", "$,.HERTZ.", "$,.WATT.")
_MAX_DEPTH = 7
_FAULT_RATE = 0.01
# The root class lists these, and so every product can have them.
_COMMON = ("length", "voltage", "mass", "count", "label", "sealed", "finish", "span", "spare part")


@dataclass
class _Class:
    bsu: str
    depth: int
    applicable: set[int] = field(default_factory=set)


class _Generator:
    def __init__(self, seed: int) -> None:
        self.chance, self.lines = random.Random(seed), list[str]()
        languages = ",".join(self.add(f"LANGUAGE_CODE('{each}',$)") for each in ("en", "de"))
        self.both = self.add(f"PRESENT_TRANSLATIONS(({languages}))")

    def add(self, body: str) -> str:
        self.lines.append(f"#{len(self.lines) + 1}={body};\n")
        return f"#{len(self.lines)}"

    def words(self, count: int) -> str:
        return " ".join(
            "".join(self.chance.choices(_SYLLABLES, k=self.chance.randint(2, 4))) for _ in range(count)
        )

    def names(self, english: str | None = None) -> str:
        label = self.add(
            f"TRANSLATED_LABEL(('{english or self.words(2)}','{self.words(1).title()}'),{self.both})"
        )
        return self.add(f"ITEM_NAMES({label},(),$,{self.both},$)")

    def definition(self) -> str:
        return self.add(f"TRANSLATED_TEXT(('{self.words(10)}','{self.words(10)}'),{self.both})")

    def fault(self, kinds: int) -> int | None:
        return self.chance.randrange(kinds) if self.chance.random() < _FAULT_RATE else None


def write_dictionary(path: Path, classes: int, properties: int, values: int, seed: int = 1) -> Path:
    g = _Generator(seed)
    supplier, dates = g.add("SUPPLIER_BSU('0999/1///BENCH',*)"), g.add("DATES('2024-01-15','2025-01-15',$)")
    organization, address = (
        g.add("ORGANIZATION($,'Generated dictionary',$)"),
        g.add("ADDRESS($,$,$,$,'Town',$,$,$,$,$,$,$)"),
    )
    g.add(f"SUPPLIER_ELEMENT({supplier},{dates},'01',$,$,$,{organization},{address})")
    class_bsus = [g.add(f"CLASS_BSU('C{number:06}','001',{supplier})") for number in range(classes)]
    bsus = [g.add(f"PROPERTY_BSU('P{number:06}','001',{class_bsus[0]})") for number in range(properties)]
    units = [g.add(f"DIC_UNIT({g.add(f'SI_UNIT(*,{each})')},$)") for each in _UNITS]
    for number, bsu in enumerate(bsus):
        fault = g.fault(2) if number >= len(_COMMON) else None
        domain = _data_type(g, number, units, class_bsus[0], max(2, 4 * values // properties))
        names = g.names(_COMMON[number] if number < len(_COMMON) else None)
        texts = f"{names},{'$' if fault == 0 else g.definition()}"
        revision = "none" if fault == 1 else "01"
        g.add(f"NON_DEPENDENT_P_DET({bsu},{dates},'{revision}',$,$,$,{texts},$,$,$,$,(),$,$,{domain},$)")
    _classes(g, class_bsus, bsus, dates)
    return _write(g, path)


def write_extension(path: Path, classes: int, seed: int = 1) -> Path:
    """About 10 kB: another supplier's classes, each a case of one of the first `classes` generated ones."""
    g = _Generator(seed)
    theirs, ours = (g.add(f"SUPPLIER_BSU('0999/1///{name}',*)") for name in ("BENCH", "OTHER"))
    targets = [0, *g.chance.sample(range(1, classes), 9)]
    root, *others = (g.add(f"CLASS_BSU('C{number:06}','001',{theirs})") for number in targets)
    length = g.add(f"PROPERTY_BSU('P000000','001',{root})")
    for number, target in enumerate([root, *others]):
        bsu = g.add(f"CLASS_BSU('X{number}','001',{ours})")
        own = g.add(f"PROPERTY_BSU('Y{number}','001',{bsu})")
        texts, domain = f"{g.names()},{g.definition()}", g.add("STRING_TYPE((),$)")
        g.add(f"NON_DEPENDENT_P_DET({own},$,'01',$,$,$,{texts},$,$,$,$,(),$,$,{domain},$)")
        g.add(
            f"ITEM_CLASS_CASE_OF({bsu},$,'01',$,$,$,{g.names()},{g.definition()},$,$,$,$,({own}),(),(),$,"
            f"(),(),(),$,$,$,*,*,*,*,*,*,({target}),({length}),(),(),(),())"
        )
    return _write(g, path)


def _write(g: _Generator, path: Path) -> Path:
    header = (
        "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('GENERATED'));"
    )
    path.write_text(
        f"ISO-10303-21;\nHEADER;\n{header}\nENDSEC;\nDATA;\n{''.join(g.lines)}ENDSEC;\nEND-ISO-10303-21;\n"
    )
    return path


def _data_type(g: _Generator, number: int, units: list[str], root: str, list_size: int) -> str:
    """Every fourth property has a value list, and every fourth may get a range in a class."""
    kind = (
        _COMMON[number]
        if number < len(_COMMON)
        else ("measure", "finish", "measure", g.chance.choice(_COMMON[3:6] + _COMMON[7:8]))[number % 4]
    )
    if kind == "finish":
        listed = ",".join(
            g.add(f"DIC_VALUE(VALUE_CODE_TYPE('V{each}'),{g.names()},$,$,$,$,$,$)")
            for each in range(list_size)
        )
        return g.add(
            f"NON_QUANTITATIVE_CODE_TYPE((),$,{g.add(f'VALUE_DOMAIN(({listed}),$,{g.both},(),$,$)')})"
        )
    plain = {
        "count": "INT_TYPE((),$)",
        "label": "STRING_TYPE((),$)",
        "sealed": "BOOLEAN_TYPE((),$)",
        "spare part": f"CLASS_REFERENCE_TYPE((),{root})",
    }
    if kind in plain:
        return g.add(plain[kind])
    measure = g.add(f"REAL_MEASURE_TYPE((),$,{units[number % len(units)]},$,$,$)")
    return g.add(f"LEVEL_TYPE((),(.MIN.,.MAX.),{measure})") if kind == "span" else measure


def _classes(g: _Generator, class_bsus: list[str], bsus: list[str], dates: str) -> None:
    chance, made, open_parents = g.chance, list[_Class](), list[_Class]()

    def cited(numbers: list[int]) -> str:
        return f"({','.join(bsus[each] for each in numbers)})"

    def ranged(number: int, high: int) -> str:
        return g.add(
            f"INTEGRITY_CONSTRAINT($,{bsus[number]},{g.add(f'RANGE_CONSTRAINT(0.,{high}.,.T.,.T.)')})"
        )

    for bsu in class_bsus:
        # Drawing from the earliest quarter makes a few classes broad and most of them leaves.
        parent = open_parents[chance.randrange(len(open_parents) // 4 + 1)] if made else None
        inherited, fault = parent.applicable if parent else set(), g.fault(2) if parent else None
        own = (
            [each for each in chance.sample(range(len(bsus)), chance.randint(0, 8)) if each not in inherited]
            if parent
            else [*range(len(_COMMON))]
        )
        limits = (
            [
                ranged(each, chance.randint(10, 999))
                for each in own
                if each % 4 == 0 and each >= len(_COMMON) and chance.random() < 0.2
            ]
            if parent
            else [ranged(0, 1000)]
        )
        listed = [*own, 0] if fault == 0 else list(own)
        source = chance.choice(made) if parent and chance.random() < 0.05 else None
        imported = (
            [each for each in sorted(source.applicable - inherited - {*own}) if each % 4][:6]
            if source
            else []
        )
        common = (
            f"{bsu},{dates},'01',$,$,$,{g.names()},{'$' if fault == 1 else g.definition()},$,$,$,"
            f"{parent.bsu if parent else '$'},{cited(listed)},(),({','.join(limits)}),$,(),(),(),$,$,$"
        )
        g.add(
            f"ITEM_CLASS_CASE_OF({common},*,*,*,*,*,*,({source.bsu}),{cited(imported)},(),(),(),())"
            if source
            else f"ITEM_CLASS({common})"
        )
        made.append(_Class(bsu, parent.depth + 1 if parent else 0, inherited | {*own, *imported}))
        if made[-1].depth < _MAX_DEPTH:
            open_parents.append(made[-1])


def write_catalogue(
    path: Path, products: int, classes: int, seed: int = 1, fault_rate: float = _FAULT_RATE
) -> Path:
    """Eight values for each product. One in fifty names another as its spare part, and a few ids repeat."""
    chance = random.Random(seed)
    used = [f"C{chance.randrange(classes):06}" for _ in range(200)]
    with path.open("w", encoding="utf-8") as file:
        file.write("id,class,length [cm],voltage,mass,count,label,sealed,finish,span,spare part\n")
        for number in range(products):
            fault = chance.randrange(4) if chance.random() < fault_rate else None
            cells = [
                f"A{chance.randrange(number + 1) if fault == 0 else number}",
                chance.choice(used),
                f"{chance.uniform(101, 200) if fault == 1 else chance.uniform(1, 99):.2f}",
                f"{chance.uniform(1, 400):.1f}",
                f"{chance.uniform(0.1, 50):.2f}",
                "several" if fault == 2 else str(chance.randint(1, 500)),
                "".join(chance.choices(_SYLLABLES, k=4)),
                chance.choice(("yes", "no")),
                "unlisted" if fault == 3 else chance.choice(("V0", "V1")),
                f"{chance.randint(1, 9)}..{chance.randint(10, 99)}",
                f"A{chance.randrange(products)}" if chance.random() < 0.02 else "",
            ]
            file.write(",".join(cells) + "\n")
    return path


def write_typed_catalogue(path: Path, products: int, classes: int, seed: int = 1) -> Path:
    """As an engineer in Germany types it: every value has a unit or a decimal comma, or both."""
    chance = random.Random(seed)
    used = [f"C{chance.randrange(classes):06}" for _ in range(200)]

    def number(low: float, high: float) -> str:
        return f"{chance.uniform(low, high):.2f}".replace(".", ",")

    with path.open("w", encoding="utf-8") as file:
        file.write("id;class;length;voltage;mass;span\n")
        for product in range(products):
            cells = [
                f"A{product}",
                chance.choice(used),
                f"{number(1, 39)} {chance.choice(('mm', 'cm', 'in'))}",
                f"{number(1, 400)} {chance.choice(('V', 'mV', 'kV'))}",
                number(0.1, 50) + chance.choice(("", " kg", " g")),
                f"{number(1, 9)}..{number(10, 99)}",
            ]
            file.write(";".join(cells) + "\n")
    return path
