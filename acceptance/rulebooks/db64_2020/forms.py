"""The two forms of appendix C."""

from acceptance.lot_forms import FormRow, LotForm
from calc.text import Text

SUPERVISORS_RECORD = Text("监理（建设）单位验收记录", "Supervisor's record")
SUPERVISORS_CONCLUSION = Text("监理（建设）单位验收结论", "Supervisor's conclusion")
FORM_C01 = LotForm(
    number="C.0.1",
    title=Text("高延性混凝土加固工程质量验收记录", "Acceptance record of high-ductile concrete strengthening"),
    heading=(
        ("project",),
        ("work_item", "part"),
        ("contractor", "foreman", "manager"),
        ("subcontractor", "crew_leader", "subcontract_manager"),
        ("batches", "witnesses"),
        ("standard",),
    ),
    columns=(
        Text("检查项目", "Item"),
        Text("质量验收的规程规定（条文号）", "Requirement (clause)"),
        Text("施工单位自查评定记录", "Contractor's record"),
        SUPERVISORS_RECORD,
    ),
    conclusions=(
        (Text("施工单位检查评定结果", "Contractor's conclusion"), Text("项目专业质量检查员", "Quality inspector")),
        (SUPERVISORS_CONCLUSION, Text("监理工程师（建设单位项目专业技术负责人）", "Supervising engineer")),
    ),
    rows=(
        FormRow(Text("高延性混凝土加固部位", "Position"), ("position",)),
        FormRow(Text("界面处理", "Substrate"), ("substrate", "roughening")),
        FormRow(Text("进场检验", "Incoming tests"), batch_stages=("incoming",)),
        FormRow(Text("高延性混凝土材料性能检验", "Material tests"), ("materials",), ("final", "same_condition")),
        FormRow(Text("高延性混凝土养护", "Curing"), ("curing",)),
        FormRow(Text("高延性混凝土的粘结质量", "Bond"), ("hollow",)),
        FormRow(Text("面层厚度", "Thickness"), ("thickness",)),
        FormRow(Text("高延性混凝土搅拌", "Mixing"), ("mixing", "consistency"), rank="general"),
        FormRow(Text("高延性混凝土分层压抹", "Layers"), ("layers", "layer_interval"), rank="general"),
        FormRow(Text("面层表面平整度", "Flatness"), ("flatness",), rank="general"),
    ),
)
FORM_C02 = LotForm(
    number="C.0.2",
    title=Text("农村危房加固工程施工质量验收记录表", "Acceptance record of a strengthened rural house"),
    heading=(("works", "division"), ("contractor", "manager")),
    columns=(
        Text("施工质量验收项目", "Item"),
        Text("质量要求", "Requirement"),
        Text("施工单位检测评定记录", "Contractor's record"),
        SUPERVISORS_RECORD,
    ),
    conclusions=(
        (Text("施工单位检测评定结果", "Contractor's conclusion"), Text("项目专业质量检测员", "Quality inspector")),
        (SUPERVISORS_CONCLUSION, Text("专业监理工程师（建设单位项目专业技术负责人）", "Supervising engineer")),
    ),
    crew=("foreman", "crew_leader"),
    ticks=True,
    numbers_run_on=True,
    rows=(
        FormRow(Text("材料品种", "Material"), ("materials",)),
        FormRow(Text("高延性混凝土立方体抗压强度", "Cube strength"), ("final.cube",)),
        FormRow(Text("高延性混凝土面层及条带厚度", "Thickness of overlay and strips"), ("thickness",)),
        FormRow(Text("高延性混凝土加固部位", "Position"), ("position", "strips")),
        FormRow(Text("基层处理", "Substrate"), ("substrate",), rank="general"),
        FormRow(Text("嵌缝", "Raked joints"), ("joint_depth",), rank="general"),
        FormRow(Text("高延性混凝土面层空鼓率", "Hollow share"), ("hollow",), rank="general"),
        FormRow(Text("高延性混凝土养护", "Curing"), ("curing",), rank="general"),
    ),
)
