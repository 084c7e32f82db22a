"""The one engine under `minimize`, `Optimizer` and the command."""
