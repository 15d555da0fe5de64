"""What the command line says when it is given no command."""

from importlib.resources import files

from commands import PROGRAM, VERSION

GROUPS = {
    "Starting": {
        "run": "Serve a made-up demo and print its logins; with --empty, start real work",
        "demo": "Load the demo, without serving",
        "setup": "Create or upgrade the database, and make the first administrator",
        "serve": "Serve the pages and the API",
        "worker": "Run background jobs, when REDIS_URL is set",
    },
    "Looking after it": {
        "migrate": "Bring the database up to date after an upgrade",
        "backup": "Write the database, the uploads and the keys to one file",
        "restore": "Put a backup into an empty installation",
        "verify_ledger": "Check that no record, signature or file was altered",
        "rebuild_figures": "Work out the dashboard's figures again",
        "unlock": "Let a user who is locked out sign in again",
        "changepassword": "Set a user's password",
        "check": "With --deploy, check the settings of a public server",
    },
    "With no server or database": {
        "evaluate": "Judge a JSON document or a filled-in workbook",
        "template": "Write a blank workbook",
        "preview": "Show how a spreadsheet would be read",
        "curve": "Work out a testing machine's curve",
        "rulebooks": "List the rulebooks",
        "methods": "List the capacity methods",
    },
}


def overview() -> str:
    lines = [f"Yanshou {VERSION}: site inspection and acceptance for strengthened masonry", ""]
    lines += [f"usage: {PROGRAM} COMMAND [--help]", ""]
    for heading, commands in GROUPS.items():
        lines += [f"{heading}:", *(f"  {name:<17}{purpose}" for name, purpose in commands.items()), ""]
    lines += [f"To try it: {PROGRAM} run", f"Examples to evaluate are in {files('acceptance') / 'examples'}"]
    return "\n".join(lines)
