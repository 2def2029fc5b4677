"""Make-ups in common use, for an office that has listed none of its own."""

USUAL_MAKEUPS = (
    *(f"FL{thickness}" for thickness in (3, 4, 5, 6, 8, 10, 12, 15, 19)),
    "F4",
    "F6",
    "PW6.8",
    "PW10",
    "FW6.8",
    *(f"HS{thickness}" for thickness in (6, 8, 10, 12)),
    *(f"TP{thickness}" for thickness in (4, 5, 6, 8, 10, 12, 15, 19)),
    *(f"FL{thickness}+FL{thickness}" for thickness in (3, 4, 5, 6, 8, 10, 12)),
    *(f"FL{thickness}+A12+FL{thickness}" for thickness in (3, 4, 5, 6, 8, 10, 12)),
    "FL3+A12+F4",
    *(f"PW6.8+A12+FL{thickness}" for thickness in (4, 5, 6, 8)),
    "PW10+A12+FL10",
    "FW6.8+A12+FL5",
    *(f"TP{thickness}+A12+TP{thickness}" for thickness in (5, 6, 8)),
    "FL5+A12+FL3+FL3",
    "FL6+A12+FL4+FL4",
    "FL8+A12+FL5+FL5",
)
