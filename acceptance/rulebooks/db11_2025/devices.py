"""Beijing: dampers, and base isolation. Their design is an analysis of the whole building, made elsewhere."""

from acceptance.checks.declaring import (
    advised,
    confirm,
    each,
    general,
    hidden,
    least,
    most,
    where_it_arises,
    within,
)
from acceptance.checks.series import WideningSample
from acceptance.rulebook import BatchChecks, LotChecks, Rulebook
from acceptance.rulebooks import common
from acceptance.rulebooks.common import is_variant
from acceptance.rulebooks.db11_2025 import STANDARD
from calc.text import Text

_RESTRAINED = is_variant("buckling_restrained")

DAMPER_BATCH: BatchChecks = (
    common.certificates(
        "13.4.1, 13.4.2", "合格证、型式检验和出厂检验报告齐全|the certificate, type test and works test are on file"
    ),
    confirm(
        "witnessed_tests",
        "13.4.2",
        "见证检验|Witnessed tests",
        "按 DB11/ 2075 抽样，性能合格|sampled as DB11/ 2075 requires, and passed",
    ),
)

DAMPER: LotChecks = (
    *common.opening("13.4.2"),
    common.needs_a_variant("13.4.3"),
    *hidden(
        confirm(
            "setting_out",
            "13.4.3(1–3)",
            "节点与定位|Joints and setting out",
            "节点已加固，已测量定位，安装顺序已商定|joints strengthened, positions surveyed, and the sequence agreed",
        )
    ),
    confirm(
        "in_plane",
        "13.4.3(4)",
        "轴线共面|Axes in one plane",
        "消能器与斜撑或支墩共平面|the damper is in the plane of its brace or pier",
    ),
    *each(
        (
            most(
                "axis_deviation",
                "13.4.3(5)",
                "轴线偏差（占斜撑或套管宽度）|Error of axis, of the brace's width",
                1,
                "%",
            ),
            most(
                "plane_deviation",
                "13.4.3(5)",
                "平面偏差（占最小柱截面尺寸）|Offset of plane, of the least column's size",
                25,
                "%",
            ),
        ),
        for_design=is_variant("buckling_restrained", "braced"),
    ),
    most(
        "out_of_plumb",
        "13.4.3(5)",
        "平面外垂直度（占层高）|Out of plumb, of the storey's height",
        1,
        "‰",
        for_design=_RESTRAINED,
    ),
    *where_it_arises(
        within("hole_error", "13.4.3(5)", "螺栓扩孔误差|Error of bolt holes", -2, 2),
        most("hole_error_share", "13.4.3(5)", "扩孔误差（占屈服位移）|That error, of the yield displacement", 10, "%"),
        confirm(
            "welds",
            "13.4.3(5)",
            "焊接|Welds",
            "变形受控，锚板处混凝土无明显开裂|distortion controlled, and no cracks at the anchor plates",
        ),
    ),
    confirm(
        "accepted_to_db11_2075",
        "13.4.1, 13.4.4",
        "专项验收|Specialist acceptance",
        "符合 JGJ 297 和 DB11/ 2075|it meets JGJ 297 and DB11/ 2075",
    ),
    *general(
        confirm("rust_proofing", "13.4.3(6)", "防腐|Rust proofing", "钢构件已除锈防腐|steelwork cleaned and coated")
    ),
)

BEARINGS: BatchChecks = (
    common.certificates(
        "14.3.1(1)",
        "型式检验、出厂检验报告、合格证和标识牌齐全|the type test, works test, certificate and labels are all there",
    ),
    WideningSample(
        item="witnessed_tests",
        clause="14.3.1(2)",
        title=Text("支座见证检验", "Witnessed tests of bearings"),
        asks=Text(
            "每件录一条；抽 20%，每种规格不少于 4 件，全工程不少于 20 件",
            "one answer for each bearing: 20%, at least 4 of a type and 20 in the project",
        ),
        percents=(20, 30),
        of_each_type=4,
        in_the_project=20,
    ),
)

ISOLATION: LotChecks = (
    *common.opening("14.3.1"),
    *hidden(
        confirm(
            "readiness",
            "14.3.2, 14.3.4–14.3.6",
            "开工条件|Readiness",
            "图纸、方案和进场记录齐全，剩余墙体或支撑已验算|"
            "drawings, method and deliveries in order, and the props or remaining walls checked",
        ),
        confirm(
            "underpinning",
            "14.3.12, 14.3.13, 14.3.15",
            "托换构件|Underpinning",
            "销键梁、托换梁和支墩的钢筋符合设计|the bars of keys, beams and piers are as designed",
        ),
        confirm(
            "embedded_plates",
            "14.3.14(2, 4), 14.3.22",
            "预埋件|Embedded plates",
            "已校准固定，接槎已处理，板下无空洞|levelled and fixed, on a prepared joint, with no void beneath",
        ),
    ),
    least(
        "pier_strength",
        "14.3.14(5)",
        "安装时支墩强度（占设计值）|Strength of piers at fitting, of the design's",
        80,
        "%",
    ),
    most("pier_level", "14.3.7(1)", "下支墩顶面水平度|Slope of the lower pier's top", 5, "‰", advised=True),
    most("bearing_level", "14.3.7(1)", "支座顶面水平度|Slope of the bearing's top", 8, "‰", advised=True),
    within("position_error", "14.3.7(2)", "支座中心平面位置偏差|Error of the bearing's position", -5, 5),
    within("height_error", "14.3.7(3)", "支座中心标高偏差|Error of the bearing's height", -5, 5),
    confirm(
        "loading",
        "14.3.14(6), 14.3.21, 14.3.23",
        "拆模、断墙和受荷|Striking, cutting and loading",
        "均在混凝土达到设计要求之后|each only once the concrete had its design strength",
    ),
    confirm(
        "isolation_gaps",
        "14.3.9(3), 14.3.11, 14.3.18, 14.3.25",
        "隔离缝和柔性连接|Gaps and flexible joints",
        "间距符合设计且无阻碍，管线为柔性连接|gaps as designed and clear, and every service flexible",
    ),
    confirm(
        "monitoring",
        "14.3.3, 14.3.10",
        "监测|Monitoring",
        "位移、裂缝和沉降观测记录完整|movement, cracks and settlement are on record",
    ),
    *general(
        confirm(
            "rust_proofing",
            "14.3.8, 14.3.9(1), 14.3.17",
            "防护|Protection",
            "支座已覆盖保护，外露金属已防锈|bearings covered during the work, and exposed metal coated",
        ),
        confirm(
            "as_built_file",
            "14.3.24",
            "技术档案|As-built file",
            "档案和竣工图完整|the records and as-built drawings are complete",
        ),
    ),
    *advised(
        most("survey_spacing", "14.3.10", "沉降观测点间距|Spacing of settlement points", 15, "m"),
        least("pier_mesh", "14.3.16", "支墩钢筋网片直径|Diameter of the piers' mesh", 16),
    ),
)

RULEBOOKS = (
    Rulebook(
        id="db11-2025/damper",
        version=1,
        title=Text("北京消能减震加固", "Beijing dampers"),
        standard=STANDARD,
        variants=("buckling_restrained", "braced", "on_a_pier"),
        work="damper",
        batch=DAMPER_BATCH,
        lot=DAMPER,
        design_fields=("variant", "location", "rooms"),
    ),
    Rulebook(
        id="db11-2025/isolation",
        version=1,
        title=Text("北京隔震加固", "Beijing base isolation"),
        standard=STANDARD,
        work="isolation",
        batch=BEARINGS,
        lot=ISOLATION,
        design_fields=("pieces", "tested_elsewhere", "location", "rooms"),
    ),
)
