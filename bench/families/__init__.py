"""Families of problems whose answers follow from their construction."""
