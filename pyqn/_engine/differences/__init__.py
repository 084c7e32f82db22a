"""Gradients for an objective that gives none."""
