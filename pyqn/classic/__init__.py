"""The classic interfaces, with the argument names, codes and defaults of their documents."""
