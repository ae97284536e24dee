"""Which new areas were made from which older ones."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from xlproj.cells.text import listed
from xlproj.language import tr
from xlproj.methods.arrays import Mask
from xlproj.readers import Area, Heading
from xlproj.readers.words import plain

IN_BRAZIL = {
    "1504752": ("1506807",),  # Mojuí dos Campos, from Santarém
    "4212650": ("4209409",),  # Pescaria Brava, from Laguna
    "4220000": ("4207007",),  # Balneário Rincão, from Içara
    "4314548": ("4302105",),  # Pinto Bandeira, from Bento Gonçalves
    # Paraíso das Águas, from Costa Rica, Água Clara and Chapadão do Sul
    "5006275": ("5003256", "5000203", "5002951"),
    "5101837": ("5106240", "5107925"),  # Boa Esperança do Norte, from Nova Ubiratã and Sorriso
}
"""The municipalities created since the census of 2010, and those that gave them land."""


@dataclass(frozen=True)
class Origins:
    """Pairs of a new area and one of its origins."""

    pairs: Sequence[tuple[Area, Area]]
    notes: Sequence[str] = ()

    @classmethod
    def among(
        cls, areas: Sequence[Area], given: Sequence[tuple[str, str]], years: Sequence[int]
    ) -> "Origins":
        """Those ``given`` by code or name, and Brazil's for any new area that they do not name.

        ``years`` are those of the counts.
        """
        labelled = defaultdict(list)
        for area in areas:
            for label in {plain(area.code), plain(area.name)} if given else {area.code}:
                labelled[label].append(area)

        def found(labels: tuple[str, str]) -> tuple[Area, Area] | None:
            new, origin = (labelled.get(plain(label), []) for label in labels)
            return (new[0], origin[0]) if len(new) == len(origin) == 1 else None

        own = list(filter(None, map(found, given)))
        named = {new.code for new, _ in own}
        usual = ((new, x) for new, origins in IN_BRAZIL.items() for x in origins)
        pairs = [*own, *filter(None, (found(pair) for pair in usual if pair[0] not in named))]
        # The first row may be a header.
        unknown = [" / ".join(labels) for labels in given[bool(own) :] if not found(labels)]
        older = sum(all(new.counts.get(Heading(year)) for year in years) for new, _ in own)
        note = tr(
            "Origins: used {used} {used:pair|pairs}. Skipped {older} whose new area has every"
            " count, and {count} that {count:does|do} not name two areas: {pairs}",
            used=len(own) - older,
            older=older,
            count=len(unknown),
            pairs=listed(unknown) or "-",
        )
        return cls(pairs, [note] if given else [])

    def families(self, areas: Sequence[Area], is_new: Mask) -> list[list[int]]:
        """The places in ``areas`` of each group that the origins of those new ones tie together."""
        place = {id(area): at for at, area in enumerate(areas)}
        family_of: dict[int, set[int]] = {}
        for pair in self.pairs:
            new, origin = (place.get(id(area), -1) for area in pair)
            if min(new, origin) >= 0 and is_new[new]:
                family = family_of.get(new, {new}) | family_of.get(origin, {origin})
                family_of |= dict.fromkeys(family, family)
        return [sorted(family) for at, family in family_of.items() if at == min(family)]

    def parent_of(self, new: Area) -> str | None:
        return next((origin.parent for area, origin in self.pairs if area is new), None)
