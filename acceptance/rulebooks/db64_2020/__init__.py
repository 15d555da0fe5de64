"""Ningxia: DB64/T 1746—2020."""
