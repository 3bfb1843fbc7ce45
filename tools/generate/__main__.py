from pathlib import Path

from tools.generate.files import generated_files

for name, content in generated_files().items():
    Path(name).write_text(content, encoding="utf-8", newline="\n")
