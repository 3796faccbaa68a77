"""eocbot: an emergency operations centre, run from the phones people already carry."""
