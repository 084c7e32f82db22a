"""Test problems, and the figures published for them."""
