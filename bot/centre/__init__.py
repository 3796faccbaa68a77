"""The centre's rules, one module for each mechanism. Nothing here knows a platform or a particular plan."""
