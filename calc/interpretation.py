"""Rules that do not come straight from the text of the four standards. A result names those it rests on."""

from dataclasses import dataclass
from typing import Literal

from calc.text import Text


@dataclass(frozen=True, order=True)
class Interpretation:
    id: str
    # D: our decision. 2nd: a referenced standard, known from reproductions. unconfirmed: common practice.
    mark: Literal["D", "2nd", "unconfirmed"]
    text: Text


NEVER_BELOW_ORIGINAL = Interpretation(
    "never-below-original",
    "D",
    Text("加固后的承载力不低于原构件承载力。", "No method gives less than the original member."),
)
THIN_FACES = Interpretation(
    "thin-faces",
    "D",
    Text(
        "薄于方法最小厚度的面层按未加固计；任一面不计入或薄于配筋厚度时，全部钢筋不计入。",
        "A face thinner than the method allows counts as bare. Bars count only when every face can hold them.",
    ),
)
AS_BUILT = Interpretation(
    "as-built",
    "D",
    Text(
        "每面取最小实测厚度且不大于设计值；强度按实测结果能满足的最大标准值折减；粘结、延性不合格或有严重缺陷时不计面层。",
        "Each face takes its lowest reading, at most the design. Strength is scaled to the largest fk that the tests "
        "pass. An overlay with a failed bond, failed ductility or a serious defect is not credited.",
    ),
)
