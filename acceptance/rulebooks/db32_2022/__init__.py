"""Jiangsu: the approval draft of DB32/T XXXX—2022."""
