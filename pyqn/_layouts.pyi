LAYOUTS: dict[str, dict[str, int]]
