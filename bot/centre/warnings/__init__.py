"""Official warnings. `intake` keeps and judges each bulletin, `telling` sends it, and `chase` gets it answered."""
