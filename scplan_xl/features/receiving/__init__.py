"""When markets take goods, and how much at a time."""
