"""Every capacity method, by its id."""

from calc.db11_2025 import basalt
from calc.db32_2022 import compression as db32_compression
from calc.db32_2022 import shear as db32_shear
from calc.db64_2020 import compression as db64_compression
from calc.db64_2020 import shear as db64_shear
from calc.gb50702_2011 import mesh_mortar, rc_layer

METHODS = {
    method.id: method
    for method in (
        db32_shear.SHEAR,
        db32_shear.SEISMIC,
        db32_compression.AXIAL,
        db64_shear.SHEAR,
        db64_shear.SEISMIC,
        db64_compression.AXIAL,
        basalt.SEISMIC,
        rc_layer.SHEAR,
        mesh_mortar.SHEAR,
    )
}
