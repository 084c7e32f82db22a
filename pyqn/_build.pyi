# The build writes this module from _build.py.in.
__version__: str
RUNTIME: list[str]  # The libraries that a program needs after an archive.
