"""Sashes: their grade, their members, and their glass in an earthquake."""
