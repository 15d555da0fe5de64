"""Every register, by its name."""

from django.http import Http404

from inspection.registers.base import Register
from inspection.registers.disclosures import DISCLOSURES
from inspection.registers.flags import FLAGS
from inspection.registers.follow_ups import NONCONFORMANCES, RECHECKS, SAMPLES
from inspection.registers.houses import HOUSES
from inspection.registers.records import RECORDS
from inspection.registers.subjects import BATCHES, LOTS, MEMBERS
from inspection.registers.summary import SUMMARY

MAIN = (HOUSES, SUMMARY, FLAGS, LOTS, BATCHES, NONCONFORMANCES, SAMPLES, RECHECKS, MEMBERS, DISCLOSURES)
REGISTERS = {register.name: register for register in (*MAIN, *RECORDS)}


def register_named(name: str) -> Register:
    if name not in REGISTERS:
        raise Http404
    return REGISTERS[name]
