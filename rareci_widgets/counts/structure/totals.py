"""Rows that count other rows again. They are found by arithmetic, and words are only hints."""

from collections.abc import Iterator

import numpy as np

from ...inputs.vocabulary import NO_LABEL
from ...numerics.arrays import Bools, Floats, Indices, sums_by
from ..reading.origin import TotalWordKept
from ..reading.table import Table
from .claims import Claims, Rows, elsewhere, in_groups, in_runs
from .keys import Label, dimensions, groupings

# Sums that would agree by coincidence less often than this are taken to be meant.
_COINCIDENCE = 0.003
# How much less likely a coincidence is in a row that has a word such as "All", or a blank label.
_WORD, _BLANK = 1e-3, 0.05
# And how much more likely it is where the sizes do not quite add up.
_INEXACT = 6
_MANY, _MOST_LEVELS, _MOST_LAYERS = 20, 4, 30


def _mark_parents(labels: list[Label], totals: Bools) -> None:
    """A column such as "Parent Code" lists the areas that are made of others."""
    names = {label.name.lower(): label for label in labels}
    for name, parents in names.items():
        kind = name.removeprefix("parent")
        if kind in ("", name):
            continue
        listed = {text for text in parents.values if not NO_LABEL.fullmatch(text.lower())}
        for other, label in names.items():
            if other.endswith(kind) and not other.startswith("parent"):
                totals |= np.array([text in listed for text in label.values])[label.codes]


def _in_last_digits(size: Floats) -> tuple[Floats, bool]:
    """Sizes as whole numbers of their last digit, and whether that was a decimal."""
    digits = next(
        (d for d in range(6) if np.allclose(size * 10**d, np.rint(size * 10**d), 0, 1e-4)), 6
    )
    scale = min(10.0**digits, 1e15 / max(size.max(), 1))
    return np.rint(size * scale), scale != 1


class _Search:
    def __init__(self, table: Table, labels: list[Label]) -> None:
        self.labels, self.totals = labels, table.totals.copy()
        self.gaps, self.x = np.isnan(table.x + table.size), np.nan_to_num(table.x)
        self.size, self.rounded = _in_last_digits(np.nan_to_num(table.size))
        self.step = np.gcd.reduce(self.size.astype(np.int64))
        self.hint = np.ones(len(self.x))
        for label in labels:
            blank = label.blank[label.codes]
            hint = np.where(blank & (blank.mean() <= 0.5), _BLANK, 1)
            hint[label.hinting[label.codes]] = _WORD
            self.hint = np.minimum(self.hint, hint)
        # For each total, one of its parts.
        self.part = np.arange(len(self.x))

    def standing(self) -> Rows:
        i = np.flatnonzero(~self.totals)
        return Rows(i, self.x[i], self.size[i], self.gaps[i], self.hint[i] == _WORD)

    def _chance_of_size(self, size: Floats, miss: Floats | float) -> Floats:
        """That a sum comes so near to a size. Round sizes agree easily."""
        roundness = np.maximum(np.gcd(size.astype(np.int64), 10**6), self.step)
        return np.maximum(roundness, miss) / size

    def weigh(self, rows: Rows, claims: Claims, ways: int) -> None:
        """Mark the claims that are beyond coincidence, alone or with others of the same label."""
        place, x, size = rows.places[claims.row], rows.x[claims.row], rows.size[claims.row]
        more_x, more_size = x - claims.x, size - claims.size
        same_size = np.abs(more_size) <= self.rounded * np.sqrt(claims.parts)
        exact = same_size & (np.abs(more_x) < 1e-6)
        # A total may hold a little that its parts do not, or what they hide, but never less.
        fits = same_size | ((more_size >= -0.001 * size) & (more_size <= 0.05 * size))
        fits &= ((more_x > -1e-6) & ((more_x <= 0.1 * x) | claims.gaps)) | rows.gaps[claims.row]
        telling = (claims.parts > 1) | (exact & rows.hinting[claims.row])
        fits &= telling | exact
        if not (fits & telling).any():
            return
        by_size = np.minimum(self._chance_of_size(size, np.abs(more_size)), 1 / claims.parts)
        by_size *= np.where(same_size, 1, _INEXACT) * self.hint[place] * claims.tries * ways
        by_x = np.minimum((1 + np.abs(more_x)) / np.sqrt(1 + 12 * x), 1)
        found = fits & telling & (by_size * by_x < _COINCIDENCE)

        def usual(kind: Indices) -> Bools:
            """Whether most claims of the same kind agree, and together are beyond coincidence."""
            agree = fits & telling & (x > 0)
            best = np.full(kind.max() + 1, np.inf)
            np.minimum.at(best, kind[agree], (by_size * by_x if claims.picked else by_size)[agree])
            logs = np.log(by_x) * agree * (not claims.picked)
            agreeing, tested, evidence = sums_by(kind, agree, telling & (x > 0), logs)
            meant = (agreeing >= 0.75 * tested) & (np.log(best) + evidence < np.log(_COINCIDENCE))
            return meant[kind]

        part, labelled = rows.places[claims.part], np.zeros(len(place), bool)
        for label in self.labels:
            own = label.codes[place]
            apart = own != label.codes[part]
            kind = np.where(apart, own + 1, 0)
            share = np.bincount(kind)[kind] / np.bincount(label.codes[rows.places])[own]
            meant = usual(kind) & apart & (share >= 0.5 * claims.picked)
            # A label that only totals have marks one even where its sums are further out.
            found |= meant & (fits | ((share >= 0.9) & (more_size >= -0.05 * size)))
            labelled |= meant & (share * np.bincount(label.codes)[own] > 1)
        if not claims.picked and 2 * (labelled & fits).sum() <= fits.sum():
            # Each total has a name of its own, so all that they share is how well they add up.
            alike = exact if 2 * exact.sum() > fits.sum() else fits
            found |= alike & usual(np.zeros(len(place), np.intp))
        self.totals[place[found]], self.part[place[found]] = True, part[found]

    def spread(self, label: Label) -> None:
        """A label that sets many totals apart from their parts is always a total's."""
        apart = label.codes != label.codes[self.part]
        known, rows = sums_by(label.codes, apart, self.size > 0)
        self.totals |= ((known >= _MANY) & (known >= rows / 10) & ~label.blank)[label.codes]

    def _sums(self, label: Label) -> Floats:
        """For each value: the rows, events, size and squared sizes that still stand."""
        weights = (1, self.x, self.size, self.size**2)
        return sums_by(label.codes, *(each * ~self.totals for each in weights))

    def layers(self, label: Label) -> None:
        """Where two values each hold the whole, as sexes beside ages do, keep the finer."""
        if len(label.values) > _MOST_LAYERS:
            return
        rows, x, size, squares = self._sums(label)
        for kept in np.argsort(-rows, kind="stable"):
            if rows[kept] < 2 or not x[kept] > 0:
                continue
            chance = self._chance_of_size(size[[kept]], 0)[0] / np.sqrt(1 + 12 * x[kept])
            same = (
                (x == x[kept])
                & (np.abs(size - size[kept]) <= self.rounded * np.sqrt(rows[kept]))
                & (rows > 0)
            )
            # Arms of the same sizes are a design, and no coincidence at all.
            same &= np.abs(squares - squares[kept]) > 1e-9 * squares[kept]
            if chance * len(rows) ** 2 < _COINCIDENCE:
                self.totals |= same[label.codes]
                rows[same] = 0

    def words(self, label: Label) -> None:
        """A word such as "Total" is believed if its rows hold at least as much as the others."""
        said = label.saying_total
        if not said.any():
            return
        rows, x, size, _ = self._sums(label)
        marked = said[label.codes]
        hidden = (self.gaps & marked).any()
        holds = size[said].sum() >= 0.999 * size[~said].sum()
        holds &= hidden or x[said].sum() >= x[~said].sum()
        if rows[~said].any():
            self.totals |= marked & (holds | (self.size == 0))

    def claims(self, columns: list[Label]) -> Iterator[tuple[Rows, Claims]]:
        for key in groupings(np.zeros(len(self.x), np.intp), columns):
            yield (rows := self.standing()), in_groups(rows, key[rows.places])
            yield (rows := self.standing()), elsewhere(rows, key[rows.places])
        for step in (1, -1):
            yield (rows := self.standing()), in_runs(rows, step)


def find_totals(table: Table, labels: list[Label]) -> Bools:
    """Those that the table already has marked, and any more."""
    if len(table.x) < 2:
        return table.totals
    search, columns = _Search(table, labels), dimensions(labels)
    _mark_parents(labels, search.totals)
    for _ in range(_MOST_LEVELS):  # With subtotals set aside, a grand total shows.
        before = search.totals.sum()
        for rows, claims in search.claims(columns):
            search.weigh(rows, claims, ways=min(2 ** len(columns), 10))
        for label in labels:
            search.spread(label)
        if search.totals.sum() == before:
            break
    for label in labels:
        search.layers(label)
        search.words(label)
    return search.totals


def _listed(names: list[str]) -> str:
    return ", ".join(names[:5]) + f" and {len(names) - 5:,} more" * (len(names) > 5)


def names_of_totals(labels: list[Label], totals: Bools) -> str:
    """Each by its first label that no other row has, or else by its place."""
    rows: Indices = np.flatnonzero(totals)
    names = [f"row {i + 1} of the table" for i in rows.tolist()]
    for label in reversed(labels):
        shared = np.bincount(label.codes[~totals], minlength=len(label.values)) > 0
        for k, code in enumerate(label.codes[rows].tolist()):
            if not shared[code] and not label.blank[code]:
                names[k] = f"{label.name} {label.values[code][:80]!r}"
    return _listed(list(dict.fromkeys(names)))


def words_kept(labels: list[Label], totals: Bools) -> TotalWordKept | None:
    """The first column and value with the words of a total, in rows not taken for one."""
    for label in labels:
        standing = np.bincount(label.codes[~totals], minlength=len(label.values)) > 0
        for code in np.flatnonzero(standing & label.hinting):
            if standing.sum() > 1:
                return {"column": label.name, "value": label.values[code]}
    return None
