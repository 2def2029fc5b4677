"""From results to a PDF. Nothing here touches the database, so `kazemado check` can print without one."""
