"""Axes, drawing, and what each plot shows."""
