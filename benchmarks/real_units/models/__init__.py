"""Objectives as their users would write them, each with its exact gradient and its usual start."""
