"""Maps of areas as pictures."""

import io
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from xlproj.language import tr
from xlproj.readers.boundaries import Shapes

_DIVERGING = ("#B2482F", "#E8A58C", "#F1F0EC", "#94B8D8", "#2B5D93")
_CLUSTERS = {"HH": "#2B5D93", "HL": "#94B8D8", "LH": "#E8A58C", "LL": "#B2482F", "NS": "#F1F0EC"}
_NO_DATA = "#B9BEC4"


def class_labels(limits: Sequence[int]) -> list[str]:
    inner = (tr("{low}% to {high}%", low=a, high=b) for a, b in pairwise(limits))
    return [f"< {limits[0]}%", *inner, f"> {limits[-1]}%"]


def class_map(
    shapes: Shapes, values: Mapping[str, float], limits: Sequence[int], title: str
) -> bytes:
    """Five classes of ``values``, which are fractions, cut at four ``limits`` in per cent."""
    labels = class_labels(limits)
    classes = {code: labels[np.searchsorted(limits, 100 * value)] for code, value in values.items()}
    return _draw(shapes, classes, dict(zip(labels, _DIVERGING, strict=True)), title)


def cluster_map(shapes: Shapes, clusters: Mapping[str, str], title: str) -> bytes:
    return _draw(shapes, clusters, _CLUSTERS, title)


def _draw(
    shapes: Shapes, classes: Mapping[str, str], colours: Mapping[str, str], title: str
) -> bytes:
    from matplotlib.collections import PolyCollection
    from matplotlib.figure import Figure
    from matplotlib.patches import Patch

    fills = {code: colours.get(classes.get(code, ""), _NO_DATA) for code in shapes}
    # The largest first, so that an enclave is drawn over the area around it.
    parts: list[tuple[Any, str]] = [
        (part, fills[code]) for code, shape in shapes.items() for part in shape.geoms
    ]
    parts.sort(key=lambda part: -part[0].envelope.area)
    outlines = [np.asarray(part.exterior.coords)[:, :2] for part, _ in parts]
    figure = Figure(figsize=(8, 5), dpi=120, layout="constrained")
    axes = figure.subplots()
    line = min(0.3, 8 / len(parts) ** 0.5)
    axes.add_collection(
        PolyCollection(
            outlines, facecolors=[fill for _, fill in parts], edgecolors="#6B7580", linewidths=line
        )
    )
    axes.autoscale_view()
    latitude = float(np.mean(axes.get_ylim()))
    axes.set_aspect(1 / np.cos(np.radians(latitude)) if abs(latitude) < 85 else 1)
    axes.set_axis_off()
    axes.set_title(title, color="#1F3A5F", fontsize=11, fontweight="bold")
    legend = dict(colours) | ({tr("No value"): _NO_DATA} if _NO_DATA in fills.values() else {})
    patches = [
        Patch(facecolor=colour, edgecolor="#6B7580", label=label)
        for label, colour in legend.items()
    ]
    figure.legend(handles=patches, loc="outside right center", frameon=False, fontsize=9)
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png")
    return buffer.getvalue()
