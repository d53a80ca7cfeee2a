"""The border with Sage: what users give, read once; terms to and from rings; stored forms."""
