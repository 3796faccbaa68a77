"""eocbot: an emergency operations centre, run from the phones people already carry."""

import sys

from bot.old_names import Finder

sys.meta_path.insert(0, Finder())
