"""Making small workbooks, and reading them back with an independent library."""

import io
import posixpath
import re
import zipfile
from functools import cached_property
from itertools import groupby

import openpyxl
import xlsxwriter
from lxml import etree

from xlproj import jobs
from xlproj.hosts.headless import recalculate


def make(cells, names=None, customise=None, options=None):
    """A workbook with one sheet, "Data". A list fills a column, and a list of lists a block.

    Formulas are stored plainly, unless their key is a range ("D1:D3"): then as a spill.
    """
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True, **(options or {})}) as workbook:
        sheet = workbook.add_worksheet("Data")
        for address, value in cells.items():
            if isinstance(value, list):
                top, left = xlsxwriter.utility.xl_cell_to_rowcol(address)
                for row, values in enumerate(value, top):
                    sheet.write_row(row, left, values if isinstance(values, list) else [values])
            elif ":" in address and not value.startswith("{"):
                # In braces, or an older XlsxWriter would cut the one that ends an array constant.
                sheet.write_dynamic_array_formula(address, f"{{{value}}}", None, 999)
            elif ":" in address:
                sheet.write_array_formula(address, value, None, 999)
            else:
                sheet.write(address, value)
        for name, formula in (names or {}).items():
            workbook.define_name(name, formula)
        if customise:
            customise(workbook, sheet)
    return buffer.getvalue()


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(contents):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def edited(data, old, new, part="xl/worksheets/sheet1.xml"):
    contents = parts(data)
    assert old.encode() in contents[part]
    return zipped(contents | {part: contents[part].replace(old.encode(), new.encode())})


class Stored:
    """The values stored in a workbook. A range gives rows, and empty text reads as None."""

    def __init__(self, data):
        self.data = data
        self._rows = {}

    @cached_property
    def workbook(self):
        return openpyxl.load_workbook(io.BytesIO(self.data), data_only=True)

    @cached_property
    def outline(self):
        """Quick to open, since it reads a sheet only when asked."""
        return openpyxl.load_workbook(io.BytesIO(self.data), data_only=True, read_only=True)

    def __getitem__(self, reference):
        name, _, address = reference.rpartition("!")
        if (name := name or self.outline.sheetnames[0]) not in self._rows:
            self.outline[name].reset_dimensions()
            self._rows[name] = dict(enumerate(self.outline[name].values, 1))
        left, top, right, bottom = openpyxl.utils.range_boundaries(address)
        lines = (self._rows[name].get(row, ()) for row in range(top, bottom + 1))
        rows = [[*line, *[None] * right][left - 1 : right] for line in lines]
        return rows if ":" in address else rows[0][0]

    @property
    def xml(self):
        return parts(self.data)["xl/worksheets/sheet1.xml"].decode()


class Calculated(Stored):
    def __init__(self, data):
        result = recalculate(data)
        super().__init__(result.package.to_bytes())
        self.failures = [str(failure) for failure in result.failures]


def exported(data, folder, suffix=".xlsx"):
    (folder / "source.xlsx").write_bytes(data)
    jobs.export_workbook(folder / "source.xlsx", folder / f"copy{suffix}")
    return (folder / f"copy{suffix}").read_bytes()


def assert_sound_package(data):
    """Every part is well formed, has a content type and is linked to, and no link dangles."""
    contents = parts(data)
    trees = {n: etree.fromstring(x) for n, x in contents.items() if n.endswith((".xml", ".rels"))}
    types = trees.pop("[Content_Types].xml")
    overridden = {entry.get("PartName")[1:] for entry in types.iterfind("{*}Override")}
    extensions = {entry.get("Extension") for entry in types.iterfind("{*}Default")}
    assert overridden <= contents.keys()
    assert all(name in overridden or name.rpartition(".")[2] in extensions for name in contents)
    targets = {
        posixpath.normpath(posixpath.join(posixpath.dirname(name), "..", link.get("Target")))
        for name, tree in trees.items()
        if name.endswith(".rels")
        for link in tree
        if not link.get("TargetMode")
    }
    assert targets == {
        n for n in contents if not n.endswith(".rels") and n != "[Content_Types].xml"
    }


def drawn(book, original=None):
    """The points of each series of the first chart, without those that repeat the one before."""
    chart = etree.fromstring(parts(original or book.data)["xl/charts/chart1.xml"])

    def values(series, axis):
        return [x for [x] in book[re.sub("[$']", "", series.findtext(f"{{*}}{axis}//{{*}}f"))]]

    return [
        [point for point, _ in groupby(zip(values(s, "xVal"), values(s, "yVal"), strict=True))]
        for s in chart.iter("{*}ser")
    ]
