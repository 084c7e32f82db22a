"""Formats that pyqn knows by their first bytes, and does not read as vectors."""

import math
import re
import struct
import zlib

HEAD = 2**12  # Bytes that `recognise` needs.

_CONVERT = "write the vector as text or .npy"
_UNPACK = "unpack it first"
_SHEET = "save the sheet as CSV"
_MATLAB = "write the vector with save -ascii -double"
# The first bytes of a bare float64 are as good as random, so no pattern has fewer than four.
_FORMATS = (
    (rb"CDF[\x01\x02\x05]", "a NetCDF file", _CONVERT),
    (rb"MATLAB \d\.\d MAT-file", "a MATLAB file", _MATLAB),
    (rb"Octave-1-[LB]", "a binary file of Octave", _MATLAB),
    (rb"(.{512}|.{1024}|.{2048})?\x89HDF\r\n\x1a\n", "an HDF5 or NetCDF-4 file", _CONVERT),
    (rb"\x0e\x03\x13\x01", "an HDF4 file", _CONVERT),
    (rb"GRIB...[\x01\x02]", "a GRIB file", _CONVERT),
    (rb"SIMPLE  = {20}T", "a FITS file", _CONVERT),
    (rb"PK\x03\x04.*(\[Content_Types\]|xl/|opendocument)", "a spreadsheet (Excel, ODS)", _SHEET),
    (rb"PK\x03\x04.{26}[^\0]*\.npy", "a NumPy .npz archive", "save the vector with numpy.save"),
    (rb"PK\x03\x04.*data\.pkl", "a PyTorch file", _CONVERT),
    (rb"PK\x03\x04", "a zip archive", _UNPACK),
    (rb"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "an Excel file", _SHEET),
    (rb"BZh[1-9]1AY&SY", "compressed with bzip2", _UNPACK),
    (rb"\xfd7zXZ\0", "compressed with xz", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "compressed with zstd", _UNPACK),
    (rb".{257}ustar[\0 ]", "a tar archive", _UNPACK),
    (rb"PAR1\x15", "a Parquet file", _CONVERT),
    (rb"ARROW1\0", "an Arrow or Feather file", _CONVERT),
    (rb"RD[ABX][23]\n|X\n\0\0\0[\x02\x03]", "a data file of R", "write the vector with write.csv"),
    (rb"SR\0[\x04\x06]\0\0\0", "an IDL save file", _CONVERT),
    (rb"\0\x12\x7b[\x4e\x50]", "a PETSc file", _CONVERT),
    (rb'..\0{6}\{"', "a safetensors file", _CONVERT),
    (rb"SQLite format 3\0", "an SQLite database", _CONVERT),
    (rb"%PDF-\d", "a PDF file", _CONVERT),
    (rb"\x89PNG\r\n|II\*\0\x08\0\0\0|MM\0\*\0\0\0\x08", "an image", _CONVERT),
    (
        rb"\x80[\x04\x05]\x95...\0{5}|\x80[\x02\x03](c(numpy|pandas)|[\]}]q\0)",
        "a Python pickle",
        "save the vector with numpy.save",
    ),
    (  # Records of 4, 4 and 10 bytes: the count of variables, the length, and an identifier.
        rb"(\0\0\0\x04|\x04\0\0\0).{4}\1\1.{4}\1(\0\0\0\n|\n\0\0\0).{10}\2",
        "a packed file of MITgcm",
        "use pyqn mitgcm",
    ),
)


def recognise(head: bytes) -> str | None:
    """What a file is that begins so, and what to do about it."""
    for pattern, name, cure in _FORMATS:
        if re.match(pattern, head, re.DOTALL):
            return f"{name}, which is not read as a vector: {cure}"
    if _is_matlab_4(head):
        return f"a MATLAB file of version 4, which is not read as a vector: {_MATLAB}"
    if _is_gzip(head):
        return f"compressed with gzip, as R's data files are too: {_UNPACK}, or {_CONVERT}"
    return None


def _is_matlab_4(head: bytes) -> bool:
    """It has no mark, but five small integers and a name."""
    for order, machine in (("<", 0), (">", 1000)):
        kind, *shape, imaginary, length = struct.unpack(order + "5i", head[:20].ljust(20))
        if 0 <= kind - machine <= 52 and imaginary in (0, 1) and 1 < length <= 64:
            return math.prod(shape) > 0 and bool(re.fullmatch(rb"\w+\0", head[20 : 20 + length]))
    return False


def _is_gzip(head: bytes) -> bool:
    """Its mark is too short to be trusted alone."""
    try:
        return head[:3] == b"\x1f\x8b\x08" and bool(zlib.decompressobj(31).decompress(head, 1))
    except zlib.error:
        return False
