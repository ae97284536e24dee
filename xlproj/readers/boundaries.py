"""The shapes of areas from a GeoJSON file, and which of them are neighbours."""

import json
from pathlib import Path
from typing import Any

from xlproj import commands, files
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge, words
from xlproj.readers.cells.grid import MAX_FILE_BYTES

Shapes = dict[str, Any]


def require_maps_extra() -> None:
    try:
        import matplotlib  # noqa: F401
        import shapely  # noqa: F401
    except ImportError:
        raise InputError(
            tr(
                "Maps need two more libraries. Run: {command}",
                command=commands.python("-m", "pip", "install", "matplotlib", "shapely"),
            )
        ) from None


def read_shapes(path: Path, code_property: str | None = None) -> Shapes:
    """Each area's shape by its code. Features that share a code are one area."""
    require_maps_extra()
    import shapely

    data = files.read_bytes(path, MAX_FILE_BYTES)
    try:
        text = data.decode(json.detect_encoding(data), "replace")
        features = json.loads(text)["features"]
        properties = [{"id": f.get("id"), **(f.get("properties") or {})} for f in features]
        geometries = [shapely.geometry.shape(feature["geometry"]) for feature in features]
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        RecursionError,
        shapely.errors.ShapelyError,
    ):
        raise InputError(tr("{path} is not a GeoJSON collection of areas.", path=path)) from None
    if not geometries or not all("Polygon" in shape.geom_type for shape in geometries):
        raise InputError(tr("{path} is not a GeoJSON collection of areas.", path=path))
    shapes: Shapes = {}
    for code, shape in zip(_codes(properties, code_property, path), geometries, strict=True):
        parts = shapely.get_parts([shapes[code], shape] if code in shapes else shape)
        shapes[code] = shapely.MultiPolygon(list(parts))
    return shapes


def neighbour_pairs(shapes: Shapes) -> list[tuple[str, str]]:
    """Queen contiguity: areas that touch, if only at a point. Each pair comes once."""
    import shapely

    codes, geometries = list(shapes), list(shapes.values())
    touching = shapely.STRtree(geometries).query(geometries, predicate="intersects")
    return sorted((codes[i], codes[j]) for i, j in touching.T.tolist() if codes[i] < codes[j])


def _codes(properties: list[dict[str, Any]], chosen: str | None, path: Path) -> list[str]:
    columns = {
        name: [ibge.with_check_digit(str(row[name]).removesuffix(".0")) for row in properties]
        for name in properties[0]
        if all(row.get(name) is not None for row in properties)
    }
    if chosen:
        found = [codes for name, codes in columns.items() if name == chosen]
    else:
        found = [codes for codes in columns.values() if all(map(ibge.is_below_state, codes))] or [
            codes for name, codes in columns.items() if words.CODE.search(words.plain(name))
        ]
    if len(set(map(tuple, found))) != 1:
        raise InputError(
            tr(
                "{path}: say which of {names} holds the codes, with --map-code.",
                path=path,
                names=", ".join(columns),
            )
        )
    return found[0]
