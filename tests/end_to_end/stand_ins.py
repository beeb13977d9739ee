"""Small shell scripts that take the place of a system's commands."""

import shutil


def write_stand_ins(folder, **bodies):
    """An underscore in a name becomes a hyphen."""
    folder.mkdir(exist_ok=True)
    for name, body in bodies.items():
        path = folder / name.replace("_", "-")
        path.write_text(f"#!{shutil.which('bash')}\n{body}\n")
        path.chmod(0o755)
