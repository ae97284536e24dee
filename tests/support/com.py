"""Calling the real server as VBA does, with VARIANTs built by hand. Windows only.

pywin32 could not be the client: it sends no error cell, and no array that counts from 1.
"""

import ctypes
import struct
from ctypes import POINTER, byref, c_int, c_long, c_uint, c_void_p

from pyopenvba.interpreter import EMPTY, MISSING, VBAArray, VBAErrorValue

from xlproj.hosts.excel.client import Variant

I4, R8, BSTR, ERROR, BOOL, VARIANT, ARRAY = 3, 5, 8, 10, 11, 12, 0x2000
_CELL_ERROR, _NOT_FOUND = 0x800A0000, 0x80020004
_NO_INTERFACE = (ctypes.c_byte * 16)()

ole = ctypes.windll.oleaut32
ole.SysAllocStringLen.restype = ole.SafeArrayCreate.restype = c_void_p


class Parameters(ctypes.Structure):
    _fields_ = (
        ("values", POINTER(Variant)),
        ("names", c_void_p),
        ("count", c_uint),
        ("named", c_uint),
    )


def cells_of(array, count):
    data = c_void_p()
    ole.SafeArrayAccessData(c_void_p(array), byref(data))
    ole.SafeArrayUnaccessData(c_void_p(array))
    return (Variant * count).from_address(data.value) if count else []


def to_variant(value):
    if isinstance(value, VBAArray):
        ends = [x for low, high in value.bounds for x in (high - low + 1, low)]
        array = ole.SafeArrayCreate(VARIANT, len(value.bounds), (c_long * len(ends))(*ends))
        cells = cells_of(array, len(value.items))
        for at, item in enumerate(value.items):
            cells[at] = to_variant(item)
        return Variant(ARRAY | VARIANT, value=array)
    if value is EMPTY:
        return Variant(0)
    if value is MISSING or isinstance(value, VBAErrorValue):
        return Variant(ERROR, value=_NOT_FOUND if value is MISSING else _CELL_ERROR + value.number)
    if isinstance(value, str):
        return Variant(
            BSTR, value=ole.SysAllocStringLen(value, len(value.encode("utf-16-le")) // 2)
        )
    if isinstance(value, bool):
        return Variant(BOOL, value=0xFFFF * value)
    return Variant(R8, value=struct.unpack("Q", struct.pack("d", float(value)))[0])


def from_variant(variant):
    """Any type that 32-bit VBA could not read is a KeyError."""
    kind, bits = variant.type, variant.value
    if kind == ARRAY | VARIANT:
        bounds, count = [], 1
        for dimension in range(1, ole.SafeArrayGetDim(c_void_p(bits)) + 1):
            low, high = c_long(), c_long()
            ole.SafeArrayGetLBound(c_void_p(bits), dimension, byref(low))
            ole.SafeArrayGetUBound(c_void_p(bits), dimension, byref(high))
            bounds.append((low.value, high.value))
            count *= high.value - low.value + 1
        return VBAArray(bounds, items=list(map(from_variant, cells_of(bits, count))))
    return {
        0: lambda: EMPTY,
        I4: lambda: c_long(bits & 0xFFFFFFFF).value,
        R8: lambda: struct.unpack("d", struct.pack("Q", bits))[0],
        BSTR: lambda: ctypes.wstring_at(bits) if bits else "",
        BOOL: lambda: bool(bits & 0xFFFF),
    }[kind]()


def invoke(dispatch, name, *arguments):
    table = ctypes.cast(dispatch, POINTER(POINTER(c_void_p)))[0]

    def method(slot, *values):
        kinds = [c_int if isinstance(value, int) else c_void_p for value in values]
        ctypes.WINFUNCTYPE(ctypes.HRESULT, c_void_p, *kinds)(table[slot])(dispatch, *values)

    member, result = c_long(), Variant()
    method(5, _NO_INTERFACE, byref(ctypes.c_wchar_p(name)), 1, 0, byref(member))
    values = (Variant * len(arguments))(*map(to_variant, reversed(arguments)))
    given = Parameters(values, None, len(arguments), 0)
    method(6, member.value, _NO_INTERFACE, 0, 1, byref(given), byref(result), None, None)
    return from_variant(result)
