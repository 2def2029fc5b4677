"""A building's table, with a row for each pane."""
