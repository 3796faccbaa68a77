"""Every word a person reads, and the bundled plans."""

from pathlib import Path

FOLDER = Path(__file__).parent
