"""Value formats and significant digits as regular expressions that every SHACL engine reads alike."""

from itertools import groupby

from plib_rdf.model.value_characters import REPERTOIRES
from plib_rdf.model.value_formats import ValueFormat


def number_pattern(format: ValueFormat) -> str:
    """The pattern of an NR1 to NR4 format. Unlike `ValueFormat.fault`, it accepts a minus before zero."""

    def digits(length: int, least: int = 1) -> str:
        return f"[0-9]{{{min(least, length) if format.variable else length},{length}}}"

    sign = "[+-]?" if format.signed else ""
    lengths = format.lengths
    if format.kind == "NR1":
        return f"^{sign}{digits(lengths[0])}$"
    if format.kind == "NR4":
        whole, fraction = digits(lengths[0]), f"{digits(lengths[1])}/{digits(lengths[2])}"
        return f"^{sign}({whole}|({whole} )?{fraction})$"
    exponent_sign = "[+-]?" if format.signed_exponent else ""
    exponent = f"E{exponent_sign}{digits(lengths[2])}" if format.kind == "NR3" else ""
    return f"^{sign}{digits(lengths[0], 0)}\\.{digits(lengths[1], 0)}{exponent}$"


def repertoire_pattern(format: ValueFormat) -> str:
    """The pattern of a text of any length in the characters that an A, M, N, X or B format allows."""
    codes = sorted(map(ord, REPERTOIRES[format.kind]))
    runs = [[code for _, code in run] for _, run in groupby(enumerate(codes), lambda pair: pair[1] - pair[0])]
    spans = (
        "-".join(dict.fromkeys(chr(code).replace("-", "\\-") for code in (run[0], run[-1]))) for run in runs
    )
    return f"^[{''.join(spans)}]*$"


def significant_digits_pattern(count: int) -> str:
    """The pattern of zero, or of a number with exactly `count` significant digits (IEC 61360-1, 10.5)."""
    forms = [f"[1-9][0-9]{{{before - 1}}}\\.[0-9]{{{count - before}}}" for before in range(1, count + 1)]
    forms.append(f"\\.0*[1-9][0-9]{{{count - 1}}}")
    forms.append("[1-9]0*" if count == 1 else f"[1-9][0-9]{{{count - 2}}}[1-9]0*")
    return f"^[+-]?0*({'|'.join(forms)}|\\.?0*)(E[+-]?[0-9]+)?$"
