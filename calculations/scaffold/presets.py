"""Values that the scaffold form can fill in at a stroke, and the inputs of the sample report."""

SHEETINGS = {
    "ネット（φ = 0.11）": 0.11,
    "ネット（φ = 0.24）": 0.24,
    "メッシュシート（φ = 0.67）": 0.67,
    "メッシュシート（φ = 0.78）": 0.78,
    "メッシュシート（φ = 0.90）": 0.9,
    "防音パネル（φ = 1.00）": 1.0,
}


def _size(name: str, kind: str, bay_mm: int, width_mm: int, lift_mm: int) -> tuple[str, dict[str, object]]:
    sizes = {"bay_m": bay_mm / 1000, "frame_width_m": width_mm / 1000, "lift_height_m": lift_mm / 1000}
    return f"{name} スパン {bay_mm} × 幅 {width_mm} × 層 {lift_mm}", {"scaffold_type": kind, "rows": 2, **sizes}


PRESETS: dict[str, dict[str, dict[str, object]]] = {
    # A maker's C0 belongs to one product, so choosing another clears it.
    "シート・ネット": {label: {"solidity": solidity, "entered_c0": None} for label, solidity in SHEETINGS.items()},
    "枠の寸法": dict(
        [
            *(_size("枠組（インチ）", "frame", 1829, width, 1725) for width in (610, 914, 1219)),
            *(_size("枠組（メーター）", "frame", 1800, width, 1700) for width in (600, 900, 1200)),
            *(_size("くさび緊結式", "wedge", 1800, width, lift) for lift in (1800, 1900) for width in (600, 900)),
        ]
    ),
}

SAMPLE: dict[str, object] = {
    "name": "外部足場（メッシュシート）",
    "scaffold_type": "frame",
    "height_m": 10,
    "lift_height_m": 1.725,
    "bay_m": 1.829,
    "frame_width_m": 0.914,
    "solidity": 0.67,
    "entered_c0": 1.5,
    "sheet_width_m": 20.119,
    "sheet_height_m": 10,
    "terrain": "IV",
    "v0": 18,
    "ke": 1,
    "pressure_form": "kgf",
    "tie_vertical_m": 3.06,
    "tie_vertical_other_m": 2.86,
    "tie_horizontal_m": 3.658,
    "check_top": True,
    "top_h1_m": 3.45,
    "top_h2_m": 1.725,
    "top_tie_vertical_m": 3.45,
}
