"""A whole job: a project's buildings, openings, scaffolds and single checks, from frozen inputs to sheets."""
