"""The settings of the modern interface."""

from dataclasses import dataclass


@dataclass(slots=True)
class Settings:
    m: int = 10
    maxls: int = 20
    threads: int = 0
    df1: float | None = None
