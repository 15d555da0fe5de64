"""What offices call things, beyond the names that a template uses. Of two in one sheet, the earlier is read."""

import re
from functools import cache
from typing import Any

from calc.inputs import INPUTS
from sheets.columns import Column, Layout, key_of

_HOUSE = (
    "房屋编号 农房编号 住房编号 房屋编码 农房编码 危房编号 户编号 农户编号 户号 房号 房屋号 一户一档编号 档案编号 "
    "档案号 house"
)
_BUILDING = f"单体编号 {_HOUSE} 建筑编号 楼号 栋号 单体 房屋 housecode houseno"
_MEMBER = (
    "构件编号 构件 构件名称 构件号 墙体编号 墙号 墙体 墙体名称 墙面编号 墙面名称 墙面 墙体位置 墙面位置 构件位置 "
    "墙体部位 检测构件 检测墙体 检测墙面 检测部位 检查部位 测量部位 检测位置 部位 测区 位置 墙 element wall"
)

# By a column's name, or by `layout:name`. One that ends in # counts only with a number, as in 测点3: alone it would
# be the column of the points' numbers. One that ends in ~ counts only where each group is on one line.
_HEADINGS = {
    "code": f"{_HOUSE} 编号 houseno houseid",
    "county": "县区 区县 县市区 县市 市县 区 旗县 县旗 district",
    "township": "乡镇街道 镇街道 镇街 街镇 镇乡 乡 镇 街道 town",
    "village": "行政村 村社区 村居 村名 村委会 村民委员会 村居委会 村庄 社区 村组 自然村",
    "householder": "户主 农户姓名 户主名 房主姓名 房主 产权人 业主 业主姓名 姓名 农户 name owner",
    "id_number": "身份证号码 户主身份证号 户主身份证号码 公民身份号码 居民身份证号 居民身份证号码 身份证 "
    "证件号码 证件号 id idno idcard",
    "phone": "手机号 手机号码 电话号码 户主电话 联系方式 联系号码 手机 电话 phonenumber mobile tel",
    "danger_grade": "危险性等级 危房等级 房屋危险等级 房屋危险性等级 鉴定等级 危房鉴定等级 危险性鉴定等级 "
    "危险程度 危房级别 鉴定结果 鉴定结论 安全等级 安全性等级 房屋等级 等级 grade",
    "structure": "房屋结构 结构形式 房屋结构类型 结构类别 结构",
    "masonry": "墙体类型 墙体类别 砌体类型",
    "intensity": "抗震设防烈度 抗震烈度 地震烈度 烈度 seismicintensity",
    "houses:area_m2": "房屋面积 房屋建筑面积 住房面积 总建筑面积 面积 改造面积 加固面积 area",
    "members:area_m2": "面层面积 面积 area",
    "method": "改造方式 加固方法 加固方案",
    "contractor": "施工方 施工队 承建单位 施工企业 承包单位",
    "longitude": "东经 lng lon",
    "latitude": "北纬 lat",
    "started_on": "开工时间 开始日期 动工日期 动工时间 实际开工日期 实际开工时间 开工 startdate",
    "subsidy_yuan": "补助资金 补贴金额 补助标准 补助 补贴",
    "paid": "是否拨付 拨付情况 拨付状态 资金拨付情况 是否兑付 是否发放 已拨付",
    "paid_on": "拨付时间 兑付日期 兑付时间 发放日期 发放时间",
    "note": "说明 notes remarks",
    "building": _BUILDING,
    "element": _MEMBER,
    "floor": "层号 层 所在楼层",
    "faces": "面数 单双面 faces",
    "members:kind": "构件类别 构件类型 类型",
    "checks.method": "验算方法 验算内容",
    "checks.demand": "荷载设计值 设计荷载 内力设计值 作用效应 designload",
    "checks.length_mm": "墙长 墙体长度",
    "checks.wall_mm": "墙厚",
    "lot": f"检验批 检验批号 {_BUILDING} 编号 lotcode lotno",
    "lots:lot": "检验批 检验批号 lotcode lotno",
    "batch": "批号 材料批编号 材料批 批次号 批次编号 批次 产品批号 材料批次 生产批号 生产批次 batchcode batchno",
    "rulebook": "验收标准 执行标准",
    "tonnes": "吨数 进场数量 批量 重量 代表数量",
    "maker": "厂家 生产单位 供应商 厂商 supplier",
    "production_run": "出厂批号 生产批号",
    "delivered_on": "到货日期 进场时间",
    "grade": "强度等级 等级 grade",
    "thickness_mm": "设计厚度 designthickness",
    "group": "组别 试件组号 试块组号 组编号 试件组编号 试件组 试块组 组 样品编号 试件编号~ 试块编号~ 试样编号~ groupno",
    "stage": "阶段 养护条件 养护方式",
    "property": "检测项目 试验项目 检验项目",
    "cast_on": "制作日期 成型时间 浇筑日期 制样日期 制件日期 制作时间 取样日期 castdate",
    "tested_on": "检测日期 试压日期 试验时间 检测时间 破型日期 检验日期 测试日期 testdate",
    "loads_kn": "荷载 载荷 破坏载荷 极限荷载 最大荷载 峰值荷载 抗压荷载 破坏荷重 最大力 破坏力 破坏压力 力值 "
    "压力 试件# 试块# f# p# load failureload peakload maxload",
    "areas_mm2": "受压面积 承压面积 受力面积 横截面积 截面面积 截面积 面积 area loadedarea",
    "values": "抗压强度 立方体抗压强度 抗压强度单块值 单块强度 单块值 单个值 强度值 强度 抗拉强度 "
    "极限抗拉强度 抗折强度 极限延伸率 延伸率 "
    "等效弯曲强度 等效弯曲韧性 value strength",
    "size": "试块尺寸 试样尺寸 试样规格 受压面尺寸 承压面尺寸 截面尺寸 长宽高 dimensions "
    "试件规格 试块规格 规格尺寸 规格 尺寸 边长 size",
    "length": "长 长度 length",
    "width": "宽 宽度 width",
    "witnessed": "是否见证 见证",
    "face": "面 面别 ab面 墙面",
    "values_mm": "读数 readings "
    "实测值 测量值 检测值 测点值 测值 实测数据 实测 检测数据 测点# 检测点# 测量点# 点# 点位# "
    "芯样# 次# 厚度测点# # reading point# t# p#",
    "thickness:values_mm": "实测厚度 面层厚度 面层实测厚度 厚度实测值 测点厚度 厚度值 厚度 芯样厚度 thickness",
    "cover:values_mm": "保护层厚度 实测保护层厚度 钢筋保护层厚度 保护层 实测厚度 厚度 cover",
    "flatness:values_mm": "平整度 表面平整度 平整度偏差 实测偏差 偏差 flatness",
    "taken_on": "检测时间 测量日期 检查日期 检验日期 实测日期 测试日期 测量时间 试验日期 记录日期 日期 date testdate",
    "tested_m2": "检测面积 检查面积 抽查面积",
    "concentrated": "是否集中 空鼓集中 是否空鼓集中 空鼓是否集中 集中 是否集中空鼓 集中空鼓",
    "zone": "检验区 测区编号 组号",
    "retest": "是否复检",
    "points.load_kn": "荷载 拉力 拉拔力 破坏拉力 最大拉力 粘结力",
    "points.strength_mpa": "粘结强度 正拉粘结强度 黏结强度",
    "points.substrate_pct": "基材破坏面积占比 基材破坏率 基材破坏比例 基材破坏",
    "points.dolly": "标准块规格 标准块尺寸",
    "defects.kind": "缺陷类型 缺陷名称 缺陷",
    "defects.width_mm": "裂缝宽度 缝宽",
    "role": "条带类型 条带类别",
    "width_mm": "条带宽度 实测宽度",
    "clear_spacing_mm": "净间距 净距",
    "days": "养护天数 养护时间",
    "mean_temp_c": "平均气温 气温",
    "item": "检查项目 检查内容 项目",
    "ok": "是否符合 是否合格 检查结果 结果 结论",
}

_CHOICES = {
    "a": "a面 甲面",
    "b": "b面 乙面",
    "brick": "砖 砖墙 砖砌体",
    "block": "砌块 砌块墙",
    "cavity": "空斗 空斗墙",
    "incoming": "进场 进场检验",
    "final": "标养",
    "same_condition": "同条件 同养",
    "cube": "抗压 抗压强度",
    "tensile": "抗拉 抗拉强度",
    "elongation": "延伸率",
    "flexural": "抗折",
    "wall": "墙体",
    "square-40": "40×40 40x40 4040 方形",
    "round-50": "50 φ50 ø50 圆形",
    "corner": "拐角 转角",
    "middle": "中部",
    "horizontal": "水平",
    "none": "无 未见缺陷 未发现",
    "1": "单面",
    "2": "双面",
    "C": "c级局部危房 c局部危房",
    "D": "d级整体危房 d整体危房 d级整幢危房 d级整栋危房",
    "6": "vi 六",
    "7": "vii 七",
    "8": "viii 八",
    "9": "ix 九",
    "True": "y true √ ✓ ✔ ☑ 1",
    "False": "n false × ✗ ✕ 0",
}
# Under another heading these words could mean the opposite.
_YES_AND_NO = {
    "ok": ("合格 符合 符合要求 pass", "不合格 不符合 不符合要求 fail"),
    "paid": ("已拨付 已付 已发放 已兑付 已支付", "未拨付 未付 未发放 未兑付 未支付"),
    "witnessed": ("已见证 有", "未见证 无"),
    "repaired": ("已修补", "未修补"),
}

# The same word by another spelling, and what may stand around a heading without changing its sense.
_SAME_AS = {"时间": "日期", "载荷": "荷载", "负荷": "荷载", "编码": "编号", "代码": "编号", "实验": "试验"}
_AROUND = re.compile("^(所属|所在|户主|农户|房屋|试件|试块|试样|改造|加固|实际|实测|材料)|(名称|名|值|号码)$")
_TOO_GENERAL = ("", "编号", "日期", "面", "层", "位置", "部位", "项目", "厚度", "单位")

# Words in a title or a heading that settle what the columns leave open.
NAMES_THE_TEST = re.compile("项目$|类别|类型|内容|^item|^test$")
READING_HINTS = {
    "cover": "保护层|cover",
    "flatness": "平整度|flatness",
    "thickness": "(?<!保护层)厚度|(?<!cover )thickness",
}
OTHER_TESTS = re.compile("劈裂|劈拉|轴心抗压|弹性模量|splitting|elastic modulus", re.I)
SPECIMEN_HINTS = {
    "stage": {"same_condition": "同条件|same.condition", "incoming": "进场|incoming"},
    "property": {
        "equivalent_strength": "等效弯曲强度|equivalent flexural strength",
        "equivalent_toughness": "韧性|toughness",
        "elongation": "延伸率|elongation",
        "flexural": "抗折|(?<!equivalent )flexural",
        "tensile": "抗拉|拉伸|tensile",
        "cube": "抗压|立方体|cube|compress",
    },
}


def loosely(word: str) -> list[str]:
    """What a heading that is in no list may stand for."""
    for spelling, usual in _SAME_AS.items():
        word = word.replace(spelling, usual)
    shorter = (_AROUND.sub("", word, count=1), _AROUND.sub("", word))
    return [word, *(each for each in dict.fromkeys(shorter) if each != word and each not in _TOO_GENERAL)]


@cache
def heading_words(layout: Layout) -> dict[str, list[tuple[int, Column]]]:
    """For each word, the columns that it may head, and how far down each one's list it stands."""
    words: dict[str, list[tuple[int, Column]]] = {}
    for column in layout.columns:
        own, common = _HEADINGS.get(f"{layout.name}:{column.name}", ""), _HEADINGS.get(column.name, "")
        others = f"{own} {common if column.slots or not own else ''}".split()
        names = [key_of(name) for name in (column.title.zh, column.title.en, column.field)]
        if column.parent == "checks" and column.field in INPUTS:
            names += [name + key_of(INPUTS[column.field].symbol) for name in names[:2]]
        for place, word in enumerate(dict.fromkeys([*names, *others])):
            words.setdefault(word, []).append((place, column))
    return words


@cache
def choice_words(column: Column) -> dict[str, Any]:
    words: dict[str, Any] = {}
    for value, title in column.choices:
        own = _YES_AND_NO.get(column.field, ("", ""))[not value].split() if isinstance(value, bool) else []
        words |= dict.fromkeys(map(key_of, [*_CHOICES.get(str(value), "").split(), *own, title.zh, title.en]), value)
    return words | {key_of(str(value)): value for value, _title in column.choices}
