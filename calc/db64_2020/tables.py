"""Tables 7.5.5 and 7.5.7, each by the thickness of a face, for one face and then for two, by the mortar."""

from decimal import Decimal

from calc.tables import by_faces

_MORTARS = "0.4 1 2.5 5 7.5 10"

# η0, by σ0. A printed dash is 5.00.
BASE_FACTORS = {
    Decimal("1.0"): {
        Decimal(10): by_faces(_MORTARS, "1.76 1.59 1.46 1.37 1.33 1.30 | 2.69 2.32 2.02 1.83 1.73 1.67"),
        Decimal(15): by_faces(_MORTARS, "2.14 1.89 1.69 1.56 1.49 1.45 | 3.54 2.98 2.52 2.24 2.09 2.00"),
        Decimal(20): by_faces(_MORTARS, "2.52 2.19 1.91 1.74 1.66 1.60 | 4.38 3.64 3.03 2.65 2.46 2.33"),
        Decimal(25): by_faces(_MORTARS, "2.90 2.48 2.14 1.93 1.82 1.75 | 5.00 4.29 3.54 3.07 2.82 2.66"),
    },
    Decimal("0.5"): {
        Decimal(10): by_faces(_MORTARS, "2.04 1.80 1.60 1.48 1.41 1.37 | 3.31 2.77 2.33 2.06 1.92 1.83"),
        Decimal(15): by_faces(_MORTARS, "2.56 2.19 1.90 1.71 1.62 1.56 | 4.46 3.65 3.00 2.59 2.38 2.25"),
        Decimal(20): by_faces(_MORTARS, "3.08 2.59 2.20 1.95 1.83 1.75 | 5.00 4.54 3.66 3.12 2.84 2.66"),
        Decimal(25): by_faces(_MORTARS, "3.60 2.99 2.50 2.19 2.04 1.93 | 5.00 5.00 4.33 3.65 3.30 3.08"),
    },
    Decimal("0.2"): {
        Decimal(10): by_faces(_MORTARS, "2.50 2.10 1.79 1.61 1.52 1.46 | 4.33 3.45 2.76 2.35 2.15 2.02"),
        Decimal(15): by_faces(_MORTARS, "3.25 2.65 2.19 1.91 1.77 1.69 | 5.00 4.68 3.64 3.02 2.72 2.53"),
        Decimal(20): by_faces(_MORTARS, "3.99 3.21 2.59 2.21 2.03 1.92 | 5.00 5.00 4.53 3.70 3.29 3.04"),
        Decimal(25): by_faces(_MORTARS, "4.74 3.76 2.98 2.52 2.29 2.15 | 5.00 5.00 5.00 4.37 3.87 3.55"),
    },
}
# ηk0, by the grade of the bricks.
STIFFNESS_FACTORS = {
    Decimal(10): {
        Decimal(10): by_faces(_MORTARS, "1.93 1.58 1.50 1.41 1.34 1.29 | 2.85 2.16 2.00 1.82 1.68 1.58"),
        Decimal(15): by_faces(_MORTARS, "2.39 1.87 1.75 1.61 1.51 1.43 | 3.78 2.73 2.51 2.22 2.02 1.87"),
        Decimal(20): by_faces(_MORTARS, "2.85 2.16 2.00 1.82 1.68 1.58 | 4.70 3.31 3.01 2.63 2.36 2.15"),
        Decimal(25): by_faces(_MORTARS, "3.32 2.44 2.26 2.02 1.85 1.72 | 5.63 3.89 3.51 3.04 2.70 2.44"),
    },
    Decimal("7.5"): {
        Decimal(10): by_faces(_MORTARS, "2.15 1.72 1.62 1.51 1.42 1.36 | 3.30 2.43 2.25 2.01 1.84 1.72"),
        Decimal(15): by_faces(_MORTARS, "2.72 2.08 1.93 1.76 1.63 1.54 | 4.45 3.15 2.87 2.52 2.26 2.07"),
        Decimal(20): by_faces(_MORTARS, "3.30 2.43 2.25 2.01 1.84 1.72 | 5.60 3.87 3.49 3.02 2.69 2.43"),
        Decimal(25): by_faces(_MORTARS, "3.87 2.79 2.56 2.26 2.05 1.90 | 6.75 4.58 4.12 3.53 3.11 2.79"),
    },
}
