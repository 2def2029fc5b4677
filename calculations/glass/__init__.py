"""Glass: its notation, and its strength under 告示1458号 and by stress."""
