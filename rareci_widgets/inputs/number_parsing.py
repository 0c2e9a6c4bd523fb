"""Numbers as people type them. frontend/ui/parse.ts reads the same forms."""

import math
import re

_POWERS_OF_TEN = {"thousand": 3, "k": 3, "million": 6, "billion": 9, "trillion": 12}
_TO_ASCII = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−’", "0123456789--'")
_NUMBER = re.compile(
    r"([+-]?)([\d.,_' ]*?) ?"  # The sign and the digits.
    r"(?:e([+-]?\d{1,4})"  # Either an exponent, as in 2e-3,
    r"|(?:[x×*·] ?|^|(?<=^[+-]))10\^([+-]?\d{1,4}))?"  # or a power, as in 2 x 10^-3 and 10^6.
    r" ?(thousand|k|million|billion|trillion)? ?(%?)",
    re.ASCII,
)


def _plain_digits(digits: str) -> str | None:
    """Digits without thousands separators and with a decimal point, or None if malformed."""
    if re.fullmatch(r"\d+\.?\d*|\.\d+", digits):
        return digits
    if re.fullmatch(r"[1-9]\d{0,2}([,_' ])\d{3}(\1\d{3})*(\.\d+)?", digits):
        return re.sub(r"[,_' ]", "", digits)
    # A comma that cannot be grouping thousands is a decimal comma.
    return digits.replace(",", ".") if re.fullmatch(r"\d+,\d+", digits) else None


def _parse_single(text: str, count: bool) -> float:
    """One number that is not a quotient, or NaN if it cannot be read."""
    match = _NUMBER.fullmatch(text)
    if not match:
        return math.nan
    if count and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text):
        whole = text.replace(".", "")
        raise ValueError(f"{text!r} could be {float(text):g} or {whole}. Leave out the point.")
    sign, digits, exponent, power, word, percent = match.groups()
    plain = "1" if not digits and (power or word) else _plain_digits(digits)
    # Shifting the exponent keeps 0.07% exactly 0.0007, where dividing would not.
    shift = int(exponent or power or 0) + _POWERS_OF_TEN.get(word, 0)
    if percent:
        shift -= 2
    return math.nan if plain is None else float(f"{sign}{plain}e{shift}")


def parse_number(typed: str, count: bool = False) -> float:
    """Read 21,720, 1 000 000, 2.4e7, 0.2% or 1 in 200 million. A count refuses 21.720."""
    with_carets = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", r"^\g<0>", typed.lower())
    text = " ".join(with_carets.translate(_TO_ASCII).split())
    top, *bottom = re.split(r" ?/ ?| (?:in|per|out of) (?:an? )?", text)
    denominator = _parse_single(bottom[0], count=True) if bottom else 1
    value = _parse_single(top, count) / denominator if denominator and len(bottom) < 2 else math.nan
    if math.isfinite(value):
        if bottom and math.log10(abs(denominator)).is_integer():
            return float(f"{value:.15g}")  # So that 2.78 per million is just 2.78e-6.
        return value
    examples = "21,720, 2.4e7 or 24 million" if count else "0.002, 0.2%, 2e-3 or 1 in 500"
    raise ValueError(f"{typed[:40]!r} is not a number. Try {examples}.")
