"""The incident's figures: boards, focus points and costs."""
