"""Speed and plan quality. These depend on the machine, so they are not tests."""
