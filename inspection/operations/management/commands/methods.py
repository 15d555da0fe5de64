from inspection.operations.standalone import Standalone


class Command(Standalone):
    pass
